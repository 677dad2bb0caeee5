# Each branch is a smaller tree.

import turtle

def tree(length):
    turtle.width(length / 12)
    turtle.color("peru" if length > 25 else "green")
    turtle.pendown()
    turtle.forward(length)
    if length > 12:
        turtle.left(25)
        tree(length * 0.75)
        turtle.right(55)
        tree(length * 0.7)
        turtle.left(30)
    turtle.penup()
    turtle.backward(length)

turtle.penup()
turtle.goto(0, -220)
turtle.left(90)
tree(120)
turtle.hideturtle()
