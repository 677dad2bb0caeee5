# Bubble sort, insertion sort and binary search.
def bubble(items):
    for i in range(len(items)):
        for j in range(len(items) - i - 1):
            if items[j] > items[j + 1]:
                items[j], items[j + 1] = items[j + 1], items[j]

def insertion(items):
    for i in range(1, len(items)):
        key = items[i]
        j = i - 1
        while j >= 0 and items[j] > key:
            items[j + 1] = items[j]
            j -= 1
        items[j + 1] = key

def find(items, wanted):
    low, high = 0, len(items) - 1
    while low <= high:
        middle = (low + high) // 2
        if items[middle] == wanted:
            return middle
        if items[middle] < wanted:
            low = middle + 1
        else:
            high = middle - 1
    return -1

def main():
    first = [i * 7919 % 1009 for i in range(1200)]
    second = first + first[::-1]
    bubble(first)
    insertion(second)
    print(sum(find(second, n % 1100) for n in range(40000)), first[600])

main()
