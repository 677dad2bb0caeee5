# Power iteration on a matrix whose entries a function computes.
def entry(i, j):
    return 1.0 / ((i + j) * (i + j + 1) // 2 + i + 1)

def times(vector):
    result = []
    for i in range(len(vector)):
        total = 0.0
        for j, x in enumerate(vector):
            total += entry(i, j) * x
        result.append(total)
    return result

def main():
    vector = [1.0] * 200
    for turn in range(25):
        vector = times(vector)
        largest = max(vector)
        vector = [x / largest for x in vector]
    print("%.6f" % largest)

main()
