# A tree, drawn by recursion. A run writes tree.svg in the current folder.
#
#     mambavm examples/tree.py
#     mambavm compare examples/tree.py --html tree.html

import turtle


def branch(pen: turtle.Turtle, length: float, depth: int) -> int:
    """Draws a branch, comes back to its foot, and tells how many leaves it has."""
    if depth == 0:
        pen.dot(11, "yellow green")
        return 1
    pen.pensize(1.5 * depth)
    pen.pendown()
    pen.forward(length)
    pen.left(24)
    leaves = branch(pen, 0.76 * length, depth - 1)
    pen.right(54)
    leaves += branch(pen, 0.68 * length, depth - 1)
    pen.left(30)
    pen.penup()
    pen.backward(length)
    return leaves


def main() -> None:
    turtle.bgcolor("alice blue")
    pen = turtle.Turtle(visible=False)
    pen.color("saddle brown")
    pen.penup()
    pen.goto(0, -250)
    pen.setheading(90)
    leaves = branch(pen, 130, 8)
    pen.goto(0, -285)
    pen.write(f"{leaves} leaves", align="center", font=("Arial", 14, "normal"))
    turtle.done()


main()
