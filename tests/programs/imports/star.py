from shapes import *
from choosy import *
from math import *
print(sides, listed, _chosen, floor(pi))
print('_hidden' in globals(), 'unlisted' in globals())
