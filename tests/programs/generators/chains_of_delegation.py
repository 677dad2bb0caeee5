# A value that is sent goes straight to the innermost generator, and its end comes back out.
def innermost():
    try:
        while (sent := (yield "in")) != "stop":
            if sent == "fail":
                raise KeyError(sent)
            if sent == "look":
                print([link.gi_running for link in links])
            if sent == "again":
                for link in links:
                    try:
                        next(link)
                    except ValueError as error:
                        print(error)
    finally:
        print("innermost ends")
    return 0


def link(inner, catches):
    try:
        depth = yield from inner
    except KeyError:
        if not catches:
            raise
        depth = yield "caught"
    return depth + 1


def chain():
    made = [innermost()]
    for number in range(4):
        made.append(link(made[-1], number == 2))
    next(made[-1])
    return made


def finish(generator, value):
    try:
        generator.send(value)
    except StopIteration as stop:
        print("returned", stop.value)


links = chain()
links[-1].send("look")
links[2].send("look")
links[-1].send("again")
print([link.gi_running for link in links])
finish(links[-1], "stop")

links = chain()
print(links[-1].send("fail"))
finish(links[-1], 10)

# A generator in the middle may be finished from outside the chain.
links = chain()
finish(links[2], "stop")
try:
    next(links[-1])
except TypeError as error:
    print(error)

links = chain()
links[-1].close()


def endless():
    yield 1
    yield from endless()


import sys

sys.setrecursionlimit(200)
try:
    for _ in endless():
        pass
except RecursionError:
    print("too deep")
