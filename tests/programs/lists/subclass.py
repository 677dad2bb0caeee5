class Stack(list):
    def __init__(self, name, *items):
        super().__init__(items)
        self.name = name
    def __getitem__(self, index):
        return "item", super().__getitem__(index)
stack = Stack("s", 3, 1)
stack += [2]
stack.sort()
print(stack, stack[0], list(stack), type(stack + []).__name__, type(stack).__name__, stack == [1, 2, 3], stack.name, [0] + stack)
