import argparse


def main(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(prog="greet", description="Greets people.")
    parser.add_argument("names", nargs="+", help="who to greet")
    parser.add_argument("-n", "--times", type=int, default=1, help="how often (%(default)s)")
    parser.add_argument("--tone", choices=["soft", "loud"], default="soft")
    print(parser.parse_args(arguments))


if __name__ == "__main__":
    main(["Ada", "Alan", "-n2", "--to", "loud"])
    main(["--help"])
