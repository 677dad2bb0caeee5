import sys
for leave in (exit, quit, sys.exit):
    try:
        leave("why")
    except SystemExit as stop:
        print(stop.code)
try:
    sys.exit(3)
finally:
    print("on the way out")
