import random
random.seed(10)
random.gauss(0, 1)
state = random.getstate()
first = [random.gauss(0, 1), random.random()]
random.setstate(state)
print(first == [random.gauss(0, 1), random.random()])
