first = 'ping'
import pong
last = pong.seen
