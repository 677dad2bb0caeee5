from bisect import bisect, insort
from dataclasses import dataclass, field, replace
from queue import Empty, PriorityQueue


@dataclass(order=True, frozen=True)
class Job:
    priority: int
    name: str = field(compare=False)


if __name__ == "__main__":
    jobs: PriorityQueue[Job] = PriorityQueue()
    done: list[Job] = []
    for job in Job(3, "sweep"), Job(1, "cook"), Job(2, "wash"):
        jobs.put(job)
    try:
        while job := jobs.get_nowait():
            insort(done, replace(job, priority=-job.priority))
    except Empty:
        print(done, "FDCBA"[bisect([60, 70, 80, 90], 85)])
    try:
        done[0].name = "rest"
    except AttributeError as error:
        print(repr(error))
