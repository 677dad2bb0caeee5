# A stack machine, chosen by a chain of string comparisons.
def run(program):
    stack = []
    names = {"n": 80000, "total": 0}
    counter = 0
    while counter < len(program):
        operation, operand = program[counter]
        counter += 1
        if operation == "load":
            stack.append(names[operand])
        elif operation == "push":
            stack.append(operand)
        elif operation == "store":
            names[operand] = stack.pop()
        elif operation == "add":
            right = stack.pop()
            stack[-1] += right
        elif operation == "loop":
            if stack.pop() > 0:
                counter = operand
    return names["total"]

def main():
    print(run([("load", "total"), ("load", "n"), ("add", None), ("store", "total"), ("load", "n"),
               ("push", -1), ("add", None), ("store", "n"), ("load", "n"), ("loop", 0)]))

main()
