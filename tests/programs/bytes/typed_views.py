import array
import io
import struct


def attempt(action):
    try:
        print(action())
    except (TypeError, ValueError, IndexError, NotImplementedError) as error:
        print(type(error).__name__, error)


numbers = array.array("h", [1, -2, 3, 4])
view = memoryview(numbers)
view[0], view[2:] = 7, array.array("h", [8, 9])
print(numbers, view.obj is numbers, view.format, view.itemsize, view.nbytes, len(view), view.shape)
print(view[1], view[::-2].tolist(), view[::2].contiguous, list(view), view == numbers)
print(bytes(view) == numbers.tobytes() == b"" + view, view[1:3].tobytes() == numbers[1:3].tobytes())
print(len(bytes(numbers)), memoryview(b"\1\2") == array.array("d", [1, 2]))
attempt(lambda: view.__setitem__(0, 1 << 20))
attempt(lambda: view.__setitem__(0, "a"))
attempt(lambda: view.__setitem__(slice(0, 1), b"ab"))
attempt(lambda: view.toreadonly().__setitem__(0, 1))
attempt(lambda: view.cast("i"))
attempt(lambda: view[::2].cast("B"))

data = bytearray(range(12))
grid = memoryview(data).cast("B", [3, 2, 2])
grid[1, 0, -1] = 99
print(grid.tolist(), grid.ndim, len(grid), grid[2, 1, 0], grid[::2].tobytes(), data[5])
for key in [0, (0, 0), (0, 2, 0), (0, 0, 0, 0), (0, "a", 0)]:
    attempt(lambda: grid[key])
for arguments in [("d",), ("<i",), ("B", [5, 2]), ("B", [0]), ("B", 12), ("B", [1.5])]:
    attempt(lambda: memoryview(data).cast(*arguments))
attempt(lambda: grid.cast("B", [6, 2]))

struct.pack_into("h", view, 2, 5)
print(io.BytesIO(bytes(2)).readinto(numbers), numbers)
with open("numbers", "wb") as file:
    print(file.write(view))
with open("numbers", "rb") as file:
    copy = array.array("h", [0] * 4)
    print(file.readinto(copy), copy)
