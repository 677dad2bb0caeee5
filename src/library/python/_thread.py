"""The library's locks. There is one thread, so a wait that only another could end is an error."""

import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def get_ident() -> int:
    return 1


def wait_in_vain(timeout: float | None) -> bool:
    if timeout is None:
        raise RuntimeError("this would wait for ever, since mambavm has no other thread")
    time.sleep(timeout)
    return False


class RLock:
    def __enter__(self) -> None:
        pass

    def __exit__(self, *exception: Any) -> None:
        pass


class Condition(RLock):
    def __init__(self, lock: RLock) -> None:
        pass

    def wait(self, timeout: float | None = None) -> bool:
        return wait_in_vain(timeout)

    def notify(self) -> None:
        pass

    notify_all = notify


class Semaphore:
    def __init__(self, count: int) -> None:
        self.count = count

    def acquire(self, blocking: bool = True, timeout: float | None = None) -> bool:
        if not self.count:
            return blocking and wait_in_vain(timeout)
        self.count -= 1
        return True

    def release(self) -> None:
        self.count += 1


class local:
    pass


Lock = allocate_lock = RLock
