"""The numbers of the system's errors that the library tells apart."""

import sys

ENOENT, EBADF, EAGAIN, EACCES, EEXIST, ENOTDIR, EISDIR, EINVAL = 2, 9, 11, 13, 17, 20, 21, 22
# With no branch, importing this takes as many instructions on every system.
ELOOP = {"linux": 40}.get(sys.platform, 62)
