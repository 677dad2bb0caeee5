import ping
print(ping.last)
