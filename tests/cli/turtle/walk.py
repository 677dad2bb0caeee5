# Every kind of move, in an order that mixes them, with all that a turtle can say after each.
import random
from turtle import *

random.seed(3)
tracer(0)
for name in "logo", "standard":
    mode(name)
    t = Turtle()
    moves = [
        t.fd, t.lt, t.seth, t.setx, t.sety, lambda n: t.bk(n / 3), lambda n: t.rt(n / 7),
        lambda n: t.goto(n, -n), lambda n: t.circle(n / 2), lambda n: t.circle(n, -45, 5),
        lambda n: t.home(), lambda n: t.undo(), lambda n: t.undo(), lambda n: t.dot(),
        lambda n: t.write(n), lambda n: t.pu(), lambda n: t.pd(), lambda n: t.radians(),
        lambda n: t.degrees(400), lambda n: print(t.towards(3, n), t.distance((n, 1))),
    ]
    for move in random.sample(2 * moves, 2 * len(moves)):
        move(random.randrange(-90, 200))
        print(t.pos(), t.xcor(), t.ycor(), t.heading(), t.undobufferentries(), t.isdown())

clearscreen()
shape("square"), shapesize(2, 3), speed("fast"), color((0.2, 0.5, 1), "red")
print(pen(), color(), shapetransform(), get_shapepoly(), screensize())
tilt(30), colormode(255), pencolor(10, 20, 30)
print(tiltangle(), pencolor(), clone().pos(), len(turtles()), 3 * Vec2D(1, 2), abs(Vec2D(3, 4)))
for bad in "blah", (300, 0, 0), (1, 2):
    try:
        fillcolor(bad)
    except Exception as error:
        print(type(error), error)
setworldcoordinates(-1, -1, 1, 1)
goto(0.5, 0.25), left(30), forward(0.1)
print(position(), heading(), mode())
