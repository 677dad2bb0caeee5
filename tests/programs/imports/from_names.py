from shapes import sides, count as tally
print(sides, tally())
try:
    from shapes import corners
except ImportError as error:
    print(str(error).split(' (')[0], error.name)
