import os
from pathlib import Path


def main() -> None:
    root = Path("notes")
    (root / "old").mkdir(parents=True)
    for name in "a.txt", "b.md", "old/c.txt":
        (root / name).write_text(name * 2)
    (root / "b.md").rename(root / "b.txt")
    for path in sorted(root.rglob("*.txt")):
        print(path, path.stem, path.stat().st_size, os.path.splitext(path))
        path.unlink()
    print([(folder, files) for folder, _, files in os.walk(root)])
    os.removedirs(root / "old")
    print(root.exists())


if __name__ == "__main__":
    main()
