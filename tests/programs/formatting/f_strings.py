name, width, value = "é", 8, 1234.5678
print(f"", f"{name}", f"{name!r}{name!a}", f"{{{name}}}", f"{value:{width},.{1}f}|", f"{'a' + name:^5}|", "x" f"{1 + 1}" "{}")
print(f"{width=}", f"{name = }", f"{value=:.1f}", rf"\n{width}", f"{(lambda: 1)()} {[n for n in (1, 2)]} { {1: 2}[1] }", f"""{
width}""")
