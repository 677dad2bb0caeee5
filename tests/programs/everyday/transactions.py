import io
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from typing import Generator


@contextmanager
def transaction(table: dict[str, int]) -> Generator[dict[str, int], None, None]:
    draft = dict(table)
    try:
        yield draft
    except KeyError:
        print("rolled back")
        raise
    table.update(draft)


if __name__ == "__main__":
    stock = {"nails": 3}
    with redirect_stdout(io.StringIO()) as log, suppress(KeyError), ExitStack() as stack:
        stack.callback(print, "closed")
        draft = stack.enter_context(transaction(stock))
        draft["nails"] -= draft["screws"]
    print(stock, log.getvalue().split("\n"))
