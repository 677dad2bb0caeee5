import time
moment = time.gmtime(1_000_000_000.5)
print(moment, moment.tm_year, moment[:3], time.asctime(moment), time.gmtime(-1)[:6])
print(time.strftime("%Y-%m-%d %H:%M:%S %a %A %b %B %j %I%p %y %x %X %%", moment))
print(time.mktime(time.localtime(1_000_000_000)), len(time.ctime()), time.localtime().tm_year >= 2020)
