# Gravity between bodies that are lists, with unpacking and powers.
import math

def advance(bodies, pairs, step):
    for first, second in pairs:
        x1, y1, z1 = first[0]
        x2, y2, z2 = second[0]
        dx = x1 - x2
        dy = y1 - y2
        dz = z1 - z2
        pull = step * (dx * dx + dy * dy + dz * dz) ** -1.5
        v1 = first[1]
        v2 = second[1]
        v1[0] -= dx * second[2] * pull
        v1[1] -= dy * second[2] * pull
        v1[2] -= dz * second[2] * pull
        v2[0] += dx * first[2] * pull
        v2[1] += dy * first[2] * pull
        v2[2] += dz * first[2] * pull
    for place, speed, mass in bodies:
        for axis in range(3):
            place[axis] += step * speed[axis]

def main():
    bodies = [[[i * 3.0, i % 2 * 1.0, 0.5 * i], [0.0, 0.1 * i, 0.0], 0.01] for i in range(5)]
    pairs = [(bodies[i], bodies[j]) for i in range(5) for j in range(i)]
    far = 0.0
    for turn in range(20000):
        advance(bodies, pairs, 0.001)
        far += math.sqrt(bodies[1][0][0] ** 2 + bodies[1][0][1] ** 2)
    print("%.3f" % far)

main()
