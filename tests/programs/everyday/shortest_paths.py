import heapq
from math import inf
from typing import Dict, Hashable, List, Tuple, TypeVar

Node = TypeVar("Node", bound=Hashable)
Graph = Dict[Node, List[Tuple[Node, float]]]


def distances(graph: Graph[Node], start: Node) -> dict[Node, float]:
    best, frontier = {start: 0.0}, [(0.0, start)]
    while frontier:
        cost, node = heapq.heappop(frontier)
        for neighbour, length in graph.get(node, []):
            if cost + length < best.get(neighbour, inf):
                best[neighbour] = cost + length
                heapq.heappush(frontier, (cost + length, neighbour))
    return best


if __name__ == "__main__":
    print(distances({"a": [("b", 7), ("c", 2)], "c": [("b", 3), ("d", 9)], "b": [("d", 1)]}, "a"))
    print(distances.__annotations__, Graph[str])
