# Dates: carrying, formatting and parsing. None of it depends on the local zone.
def show(action):
    try:
        print(repr(action()))
    except BaseException as error:
        print(type(error).__name__, error)


import random
import time

day = time.gmtime(1234567890)
print(day, day.tm_gmtoff, type(day) is time.struct_time is type(time.localtime(0)))
print(time.strftime("%a %A %b %B %c %C %d %D %e %F %g %G %h %H %I %j %k %l %m %M %p %r %R %S %T", day))
print(time.strftime("%u %U %V %w %W %x %X %y %Y %z %% %-m %_m %^b %10Y %q %", day))
print([time.strftime("%G-%V %U %W", time.gmtime(days * 86400)) for days in (0, 364, 365, 730, 1095, 4017)])
print(time.asctime((2023, 2, 31, 0, 0, 61, 0, 0, 0)), time.strftime("%m %d %j", (0,) * 9))
show(lambda: time.strftime("%d", (2023, 13, 1, 0, 0, 0, 0, 1, 0)))
show(lambda: time.mktime((1, 2)))
print(time.mktime((2023, 14, 0, 25, -1, 60, 0, 0, -1)) == time.mktime((2024, 2, 1, 1, 0, 0, 0, 0, -1)))
print(time.strftime("%Z") in time.tzname, time.localtime().tm_isdst in (0, 1), time.gmtime(-1e11).tm_year)
print(time.struct_time(range(9)), time.struct_time(range(9)).tm_zone, hasattr(day, "__dict__"))
show(lambda: time.struct_time([1]))
show(lambda: setattr(day, "tm_year", 1))
for text, pattern in [
    ("30 nov  00", "%d %b %y"), ("2024-060 12:05 am", "%Y-%j %I:%M %p"), ("2023 10 Tue", "%Y %W %a"),
    ("Fri Feb  6 23:31:30 2009", "%c"), ("1235", "%m%d"), ("2023-02-30", "%Y-%m-%d"), ("12x", "%H"),
    ("noon", "%H"), ("1", "%Q"), ("UTC", "%Z"),
]:
    show(lambda: time.strptime(text, pattern))
print(time.strptime("-03:30", "%z").tm_gmtoff, time.get_clock_info("time").monotonic)
print(time.process_time() <= time.clock_gettime(time.CLOCK_PROCESS_CPUTIME_ID) + 1)
random.seed("text", version=1)
print([round(random.vonmisesvariate(1, kappa), 9) for kappa in (0, 1, 40)])
print(random.SystemRandom().randrange(1))
