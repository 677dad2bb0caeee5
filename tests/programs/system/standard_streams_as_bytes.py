import sys
print(sys.stdin.buffer.read(), sys.stdout.fileno(), sys.getdefaultencoding(), flush=True)
sys.stdout.buffer.write("é\n".encode())
