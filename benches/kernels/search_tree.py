# A binary search tree and a linked list of small objects.
class Node:
    def __init__(self, key, left=None, right=None):
        self.key = key
        self.left = left
        self.right = right

def insert(node, key):
    if node is None:
        return Node(key)
    if key < node.key:
        node.left = insert(node.left, key)
    elif key > node.key:
        node.right = insert(node.right, key)
    return node

def contains(node, key):
    while node is not None:
        if key == node.key:
            return True
        node = node.left if key < node.key else node.right
    return False

def height(node):
    if not node:
        return 0
    return 1 + max(height(node.left), height(node.right))

def main():
    root = None
    seed = 1
    found = 0
    for i in range(40000):
        seed = (seed * 1103515245 + 12345) % 2147483648
        root = insert(root, seed % 50000)
        if contains(root, i):
            found += 1
    chain = None
    for i in range(100000):
        chain = Node(i, right=chain)
    while chain != None:
        found += chain.key
        chain = chain.right
    print(found, height(root))

main()
