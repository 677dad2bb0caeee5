"""The numbers of the system's errors that the library tells apart."""

import sys

ENOENT, EBADF, EAGAIN, EACCES, EEXIST, ENOTDIR, EISDIR, EINVAL = 2, 9, 11, 13, 17, 20, 21, 22
ELOOP = 40 if sys.platform == "linux" else 62
