# Quicksort in place and merge sort into new lists, on the same numbers.
def quicksort(items, low, high):
    while low < high:
        pivot = items[(low + high) // 2]
        i = low
        j = high
        while i <= j:
            while items[i] < pivot:
                i += 1
            while items[j] > pivot:
                j -= 1
            if i <= j:
                items[i], items[j] = items[j], items[i]
                i += 1
                j -= 1
        quicksort(items, low, j)
        low = i

def merge_sort(items):
    if len(items) < 2:
        return items
    middle = len(items) // 2
    left = merge_sort(items[:middle])
    right = merge_sort(items[middle:])
    merged = []
    i = j = 0
    while i < len(left) and j < len(right):
        if left[i] <= right[j]:
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
    return merged + left[i:] + right[j:]

def main():
    seed = 1
    check = 0
    for turn in range(int(input(""))):
        items = []
        for i in range(5000):
            seed = seed * 16807 % 2147483647
            items.append(seed % 100000)
        merged = merge_sort(items)
        quicksort(items, 0, len(items) - 1)
        for i in range(len(items)):
            check = (check * 31 + items[i] + 2 * merged[i]) % 1000003
    print(check)

main()
