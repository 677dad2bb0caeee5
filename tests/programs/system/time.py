import time
start, wall = time.perf_counter(), time.time()
time.sleep(0)
time.sleep(0.002)
print(time.perf_counter() > start, wall > 1e9, type(time.monotonic()), type(time.time_ns()))
try:
    time.sleep(-1)
except Exception as error:
    print(type(error).__name__, error)
try:
    time.sleep(float("nan"))
except Exception as error:
    print(type(error).__name__, error)
