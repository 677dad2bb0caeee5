import sys
class Capture:
    def __init__(self): self.parts = []
    def write(self, text): self.parts.append(text)
    def flush(self): self.parts.append("flush")
capture = sys.stdout = Capture()
print(1, 2, flush=True)
sys.stdout = None
print("lost")
sys.stdout = sys.__stdout__
print("x", file=capture, end="")
print(capture.parts, sys.stdout.write("é\n"))
