"""The members of `sys` that few programs ask for."""

import sys
from collections import namedtuple

from _namespace import SimpleNamespace


def record(name: str, **fields: object) -> object:
    return namedtuple(name, fields, module="sys")(**fields)


builtin_module_names = ("builtins", "cmath", "itertools", "math", "random", "sys", "time")
flags = record(
    "flags",
    **dict.fromkeys(
        "debug inspect interactive optimize dont_write_bytecode no_user_site no_site"
        " ignore_environment verbose bytes_warning quiet hash_randomization isolated".split(),
        0,
    ),
    dev_mode=False,
    utf8_mode=1,
    warn_default_encoding=0,
    safe_path=False,
    int_max_str_digits=0,
)
int_info = record(
    "int_info",
    bits_per_digit=64,
    sizeof_digit=8,
    default_max_str_digits=0,
    str_digits_check_threshold=0,
)
implementation = SimpleNamespace(
    name="mambavm", cache_tag=None, version=sys.version_info, hexversion=sys.hexversion
)
