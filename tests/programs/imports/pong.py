import ping
seen = ping.first, hasattr(ping, 'last')
