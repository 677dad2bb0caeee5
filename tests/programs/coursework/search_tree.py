class Tree:
    class Node:
        def __init__(self, key, value):
            self.key, self.value, self.left, self.right = key, value, None, None

        def __iter__(self):
            yield from self.left or ()
            yield self.key, self.value
            yield from self.right or ()

    def __init__(self):
        self.__root = None

    def __setitem__(self, key, value):
        def insert(node):
            if node is None:
                return Tree.Node(key, value)
            if key == node.key:
                node.value = value
            else:
                side = "left" if key < node.key else "right"
                setattr(node, side, insert(getattr(node, side)))
            return node

        self.__root = insert(self.__root)

    def __getitem__(self, key):
        node = self.__root
        while node and node.key != key:
            node = node.left if key < node.key else node.right
        if not node:
            raise KeyError(key)
        return node.value

    def __iter__(self):
        return iter(self.__root or [])


TEXT = "It was the best of times, it was the worst of times; it was the age of wisdom!"
counts = Tree()
for word in TEXT.lower().translate(str.maketrans("", "", ",;!")).split():
    try:
        counts[word] += 1
    except KeyError:
        counts[word] = 1
print(dict(counts))
for word, count in sorted(counts, key=lambda pair: (-pair[1], pair[0]))[:5]:
    print(word.rjust(6), "*" * count)
print("".join(chr((ord(c) - 97 + 13) % 26 + 97) if c.islower() else c for c in TEXT))
