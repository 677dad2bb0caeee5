class Box:
    b = "class"
boxes = [Box() for _ in range(4)]
boxes[0].a, boxes[0].b = 1, 2
boxes[1].b, boxes[1].a = 3, 4
boxes[2].a, boxes[2].b = 5, 6
del boxes[2].b
vars(boxes[3]).update(a=7)
print([(box.a, box.b) for box in boxes * 2])
