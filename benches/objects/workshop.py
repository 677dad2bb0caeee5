"""A simulation by events: a deep hierarchy, linked queues, state machines and short-lived objects."""

from typing import Any


class Job:
    def __init__(self, size: int, kind: int = 0) -> None:
        self.size = size
        self.kind = kind
        self.following: Any = None


class Line:
    def __init__(self) -> None:
        self._first: Any = None
        self._last: Any = None

    def is_empty(self) -> bool:
        return self._first is None

    def put(self, job: Job) -> None:
        job.following = None
        if self._first is None:
            self._first = job
        else:
            self._last.following = job
        self._last = job

    def take(self) -> Job:
        job = self._first
        self._first = job.following
        return job


class Dice:
    def __init__(self) -> None:
        self._seed = 1234

    def roll(self, sides: int) -> int:
        self._seed = (self._seed * 2053 + 13849) & 65535
        return self._seed % sides


class Station:
    PATIENCE = 3

    def __init__(self, following: Any) -> None:
        self.line = Line()
        self.following = following
        self._is_busy = False
        self._is_broken = False
        self.done = 0

    def is_ready(self) -> bool:
        return not self._is_broken and not self._is_busy and not self.line.is_empty()

    def tick(self) -> None:
        if self.is_ready():
            self.work(self.line.take())
        else:
            self._is_busy = False

    def work(self, job: Job) -> None:
        self.done += 1
        self._is_busy = job.size > self.PATIENCE
        self.following.line.put(job)


class Source(Station):
    def __init__(self, following: Station) -> None:
        super().__init__(following)
        self._dice = Dice()

    def tick(self) -> None:
        if self._dice.roll(5) < 2:
            self.work(Job(self._dice.roll(7), kind=self.done % 3))


class Cutter(Station):
    def work(self, job: Job) -> None:
        if job.size > Station.PATIENCE and job.kind == 0:
            job.size //= 2
            self.line.put(Job(job.size))
        super().work(job)


class Painter(Cutter):
    def work(self, job: Job) -> None:
        job.kind = (job.kind + 1) % 3
        super().work(job)


class Store(Station):
    def work(self, job: Job) -> None:
        assert isinstance(job, Job)
        self.done += job.size


def main() -> None:
    store = Store(None)
    first = Source(Cutter(Painter(Station(Painter(store)))))
    for _ in range(70000):
        station = first
        while station is not None:
            station.tick()
            station = station.following
    print(store.done)


main()
