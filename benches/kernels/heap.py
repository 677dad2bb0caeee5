# Shortest paths, with a binary heap of tuples.
def push(heap, item):
    heap.append(item)
    i = len(heap) - 1
    while i > 0 and heap[(i - 1) // 2] > heap[i]:
        parent = (i - 1) // 2
        heap[parent], heap[i] = heap[i], heap[parent]
        i = parent

def pop(heap):
    top = heap[0]
    last = heap.pop()
    if heap:
        heap[0] = last
        i = 0
        while 2 * i + 1 < len(heap):
            child = 2 * i + 1
            if child + 1 < len(heap) and heap[child + 1] < heap[child]:
                child += 1
            if heap[i] <= heap[child]:
                break
            heap[i], heap[child] = heap[child], heap[i]
            i = child
    return top

def main():
    size = 20000
    edges = {n: [((n * k + 1) % size, (n + k) % 9 + 1) for k in (2, 3, 7)] for n in range(size)}
    best = {}
    heap = [(0, 0)]
    while heap:
        cost, node = pop(heap)
        if node not in best:
            best[node] = cost
            for other, weight in edges[node]:
                push(heap, (cost + weight, other))
    print(len(best), sum(best.values()))

main()
