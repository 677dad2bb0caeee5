text = "x" * 200
kept = []
for i in range(5):
    text += "é" + str(i)
    kept.append(text)
print([[(len(each), each[-3:]) for each in kept], (kept[1] + "!")[-3:], kept[2][-2:]])
