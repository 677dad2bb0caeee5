# Click or drag to draw, and press space
# to clear. A timer changes the colour.

import itertools
import turtle

colours = itertools.cycle(["tomato", "orange", "teal"])

def recolour():
    turtle.color(next(colours))
    turtle.ontimer(recolour, 1000)

turtle.shape("turtle")
turtle.shapesize(2)
turtle.width(4)
turtle.onscreenclick(turtle.goto)
turtle.ondrag(turtle.goto)
turtle.onkey(turtle.clear, "space")
turtle.listen()
recolour()
turtle.mainloop()
