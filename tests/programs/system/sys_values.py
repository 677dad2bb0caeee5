import sys
print(sys.maxsize, sys.version_info[0], sys.version_info.major, sys.version_info >= (3, 2), len(sys.argv), sys)
print(sys.float_info, sys.float_info.epsilon, sys.modules["sys"] is sys, sys.intern("a b"), sys.stderr.name)
