# What was written to a dropped file is there for every later reader.
def show(action):
    try:
        print(repr(action()))
    except BaseException as error:
        print(type(error).__name__, error)


open("dropped.txt", "w").close()
reader, appender = open("dropped.txt"), open("dropped.txt", "a")
open("dropped.txt", "a").write("first\n")
appender.write("second\n")
appender.flush()
print(reader.readlines())
open("dropped.txt", "a").write("third\n")
print(reader.seek(0, 2))
open("written_by_the_program.py", "w").write("answer = 42\n")
import written_by_the_program
print(written_by_the_program.answer)
