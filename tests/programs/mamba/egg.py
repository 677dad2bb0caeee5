import hen

print("egg sees", *[name for name in ("early", "late") if hasattr(hen, name)])
