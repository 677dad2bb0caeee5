class Heap:
    def __init__(self):
        self.items = [None]

    def __len__(self):
        return len(self.items) - 1

    def push(self, item):
        items, i = self.items, len(self.items)
        items.append(item)
        while i > 1 and items[i] < items[i >> 1]:
            items[i], items[i >> 1] = items[i >> 1], items[i]
            i >>= 1

    def pop(self):
        items, i = self.items, 1
        items[1], items[-1] = items[-1], items[1]
        least = items.pop()
        while 2 * i <= len(self):
            child = min(range(2 * i, min(2 * i + 2, len(items))), key=items.__getitem__)
            if items[i] <= items[child]:
                break
            items[i], items[child], i = items[child], items[i], child
        return least


def dijkstra(graph, start):
    distances, previous, heap = dict.fromkeys(graph, float("inf")), {}, Heap()
    distances[start] = 0
    heap.push((0, start))
    while heap:
        distance, node = heap.pop()
        for neighbour, weight in graph[node].items():
            if distance + weight < distances[neighbour]:
                distances[neighbour], previous[neighbour] = distance + weight, node
                heap.push((distance + weight, neighbour))
    return distances, previous


def path(previous, node):
    return (path(previous, previous[node]) if node in previous else []) + [node]


graph = {"Z": {}}
for edge in "AB7 AC9 AF14 BC10 BD15 CD11 CF2 DE6 EF9".split():
    (a, b), weight = edge[:2], int(edge[2:])
    graph.setdefault(a, {})[b] = graph.setdefault(b, {})[a] = weight
distances, previous = dijkstra(graph, "A")
for node in sorted(distances, key=distances.get):
    print(f"{node}: {distances[node]:>4}  {' -> '.join(path(previous, node))}")
