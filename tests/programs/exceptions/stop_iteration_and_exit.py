print(StopIteration().value, StopIteration(1, 2).value, SystemExit().code, SystemExit(3).code, SystemExit(1, 2).code)
stop = StopIteration(1)
stop.value = 5
print(stop.value, stop.args)
