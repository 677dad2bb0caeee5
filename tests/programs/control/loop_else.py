for limit in (0, 2, 5):
    for n in range(limit):
        if n == 3:
            break
    else:
        print("finished", limit)
while limit:
    limit -= 1
    continue
else:
    print("counted down")
