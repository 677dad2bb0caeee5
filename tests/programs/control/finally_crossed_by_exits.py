def run():
    for n in range(4):
        try:
            try:
                if n == 0:
                    continue
                if n == 2:
                    break
            finally:
                print("inner", n)
        finally:
            print("outer", n)
    try:
        return n
    finally:
        n = "changed"
print(run())
