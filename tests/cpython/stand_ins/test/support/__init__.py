"""A stand-in for `test.support`, its helpers, and the modules that the tests import and we lack."""

import collections
import contextlib
import dataclasses
import doctest
import enum
import functools
import io
import os
import pathlib
import re
import sys
import types
import unittest
import warnings

REASONS = ("internals", "other modules", "async", "surrogates", "resources")
ABSENT = (
    "asyncio codecs concurrent concurrent.futures concurrent.futures.thread contextvars difflib filecmp"
    " fileinput graphlib http http.client http.cookies importlib importlib.abc importlib.util locale logging"
    " mailbox pickle platform pydoc select signal socket subprocess sysconfig threading urllib urllib.parse"
    " uuid weakref _strptime"
)
verbose = real_max_memuse = 0
is_emscripten = is_wasi = has_subprocess_support = has_strftime_extensions = False
MISSING_C_DOCSTRINGS, HAVE_DOCSTRINGS = True, False
_1G, _2G, _4G, MAX_Py_ssize_t = 2**30, 2**31, 2**32, sys.maxsize
SHORT_TIMEOUT = LONG_TIMEOUT = 30
TESTFN, TESTFN_ASCII = "@test", "@test"
FS_NONASCII = TESTFN_NONASCII = TESTFN_UNDECODABLE = TESTFN_UNENCODABLE = None
TESTFN_UNICODE = "@test-\xe0\xf2"
unix_shell = None
unmade = []


class OutOfScope(BaseException):
    pass


class Error(Exception):
    pass


class TestFailed(Error):
    pass


def give_up(reason):
    raise AssertionError(reason) if reason.startswith("!") else OutOfScope(reason)


@contextlib.contextmanager
def standing_alone(cases):
    try:
        yield
    except (Exception, OutOfScope) as error:
        unmade.append((cases, error))


@functools.cache
def excuses():
    lines = pathlib.Path(__file__).with_name("excuses.txt").read_text().splitlines()
    return [line.split(maxsplit=1) for line in lines if line and not line.startswith("#")]


def excuse(name):
    return next((reason for pattern, reason in excuses() if re.match(pattern, name)), None)


class Absent:
    """A module that we lack, or a member of one. A case that calls it is skipped."""

    HIGHEST_PROTOCOL, __path__ = 5, []

    def __init__(self, reason):
        self.reason = reason

    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __call__(self, *arguments, **keywords):
        give_up(self.reason)


class Handed:
    def __init__(self, module):
        vars(self)["module"] = module

    def __getattr__(self, name):
        return getattr(self.module, name)

    def __setattr__(self, name, value):
        setattr(self.module, name, value)

    def __delattr__(self, name):
        delattr(self.module, name)


def __getattr__(name):
    if name.startswith("__"):
        raise AttributeError(name)
    return Absent("internals")


def unchanged(target):
    return target


def skipping(reason):
    return lambda *arguments, **keywords: unittest.skip(reason)


def never(*arguments, **keywords):
    return False


cpython_only = refcount_test = requires_docstrings = unittest.skip("internals")
impl_detail = requires_legacy_unicode_capi = requires_debug_ranges = skipping("internals")
bigaddrspacetest, bigmemtest = unittest.skip("resources"), skipping("resources")
requires_resource = skipping("resources")
reap_threads = unittest.skip("other modules")
requires_subprocess = requires_fork = requires_working_threading = skipping("other modules")
run_with_locale = run_with_tz = requires_linux_version = requires_mac_ver = skipping(
    "other modules"
)
requires_IEEE_754 = no_tracing = skip_if_pgo_task = unchanged
_longpath = skip_unless_symlink = skip_unless_working_chmod = unchanged
check_sanitizer = is_resource_enabled = fs_is_case_insensitive = never
check_impl_detail = darwin_malloc_err_warning = never
# Code here has lines and no columns, as under CPython's `-X no_debug_ranges`.
can_symlink = can_chmod = has_no_debug_ranges = lambda: True
infinite_recursion = adjust_int_max_str_digits = lambda *_, **__: contextlib.nullcontext()


def skip_if_sanitizer(*reason, **kinds):
    return unchanged


def requires(*resource):
    give_up("resources")


def import_module(name, **options):
    return __import__(name, fromlist=["*"])


def import_fresh_module(name, fresh=(), blocked=(), **options):
    """There is one version of a module, which takes the tests that are meant for the one in Python."""
    return (
        None
        if fresh and name not in ("bisect", "fractions", "functools", "warnings")
        else import_module(name)
    )


@functools.total_ordering
class Extreme:
    def __init__(self, is_least):
        self.is_least = is_least

    def __lt__(self, other):
        return self.is_least and other is not self


class Answering:
    def __init__(self, answer):
        self.answer = answer

    def __eq__(self, other):
        return self.answer

    def __hash__(self):
        return 1


SMALLEST, LARGEST, ALWAYS_EQ, NEVER_EQ = (
    Extreme(True),
    Extreme(False),
    Answering(True),
    Answering(False),
)


@contextlib.contextmanager
def swap_item(mapping, key, value):
    had, old = key in mapping, mapping.get(key)
    mapping[key] = value
    try:
        yield old
    finally:
        mapping.pop(key, None)
        if had:
            mapping[key] = old


@contextlib.contextmanager
def swap_attr(owner, name, value):
    old = getattr(owner, name, ...)
    setattr(owner, name, value)
    try:
        yield old
    finally:
        delattr(owner, name) if old is ... else setattr(owner, name, old)


@contextlib.contextmanager
def captured_output(name):
    with swap_attr(sys, name, io.StringIO()):
        yield getattr(sys, name)


captured_stdout = functools.partial(captured_output, "stdout")
captured_stderr = functools.partial(captured_output, "stderr")


def check_syntax_error(case, source, message="", **place):
    with case.assertRaises(SyntaxError):
        compile(source, "<test string>", "exec")


def check_disallow_instantiation(case, kind, *arguments):
    case.assertRaises(TypeError, kind, *arguments)


def ignore_warnings(*, category):
    def decorate(function):
        def quietly(*arguments):
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", category)
                return function(*arguments)

        return quietly

    return decorate


@contextlib.contextmanager
def check_warnings(*filters, quiet=False):
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        yield types.SimpleNamespace(warnings=seen)
    for pattern, category in () if quiet else filters:
        assert any(
            issubclass(it.category, category) and re.match(pattern, str(it.message)) for it in seen
        )


class FakePath:
    def __init__(self, path):
        self.path = path

    def __fspath__(self):
        if isinstance(self.path, BaseException) or isinstance(self.path, type):
            raise self.path
        return self.path


class EnvironmentVarGuard(collections.UserDict):
    def __init__(self):
        self.data, self.old = os.environ, dict(os.environ)

    set = collections.UserDict.__setitem__

    def unset(self, name):
        self.data.pop(name, None)

    __delitem__, __enter__ = unset, unchanged

    def __exit__(self, *exception):
        os.environ.clear()
        os.environ.update(self.old)


def unlink(path):
    with contextlib.suppress(FileNotFoundError, NotADirectoryError):
        os.remove(path)


def rmdir(path):
    with contextlib.suppress(FileNotFoundError):
        os.rmdir(path)


def rmtree(path, *arguments, **options):
    if os.path.isdir(path) and not os.path.islink(path):
        os.chmod(path, 0o700)
        for entry in os.scandir(path):
            rmtree(entry.path)
        os.rmdir(path)
    else:
        unlink(path)


def create_empty_file(path):
    open(path, "wb").close()


def fresh_name(numbers=iter(range(10**9))):
    return os.path.abspath(f"@temporary{next(numbers)}")


def mkdtemp(suffix="", **place):
    os.mkdir(path := fresh_name() + suffix)
    return path


@contextlib.contextmanager
def temp_dir(path=None):
    os.mkdir(path := path or fresh_name())
    try:
        yield path
    finally:
        rmtree(path)


@contextlib.contextmanager
def change_cwd(path):
    with contextlib.chdir(path):
        yield os.getcwd()


@contextlib.contextmanager
def temp_cwd(name=None):
    with temp_dir(name) as path, change_cwd(path) as folder:
        yield folder


@contextlib.contextmanager
def temp_umask(mask):
    old = os.umask(mask)
    try:
        yield
    finally:
        os.umask(old)


def skip_if_dac_override(case):
    """The superuser may write to a read-only file."""
    path = pathlib.Path(fresh_name())
    path.touch(0o400)
    try:
        path.write_text("")
    except PermissionError:
        return case
    finally:
        path.unlink()
    return unittest.skip("it needs a user without privileges")(case)


def temporary_file(mode="w+b", **options):
    return open(fresh_name(), mode, **options)


def adapt(suite, module):
    """Does what a file's own `load_tests` or `test_main` would, where that needs CPython."""
    if suite == "test_decimal":
        module.init(module.P)
        module.ARITH, module.TEST_ALL, module.DEBUG = True, False, False
        module.random.seed(0)
        for path in sorted(pathlib.Path(module.directory).glob("*.decTest")):
            setattr(
                module.PyIBMTestCases,
                f"test_{path.stem}",
                lambda self, path=path: self.eval_file(str(path)),
            )
        classes = [kind for kind in module.all_tests if kind.__name__.startswith("Py")]
        module.load_tests = lambda loader, *_: loader.suiteClass(
            map(loader.loadTestsFromTestCase, classes)
        )
    elif suite == "test_hashlib":
        module.HashLibTestCase.supported_hash_names = tuple(module.hashlib.algorithms_available)
    elif suite == "test_genericalias":
        kinds = module.BaseTest.generic_types
        kinds[:] = [kind for kind in kinds if isinstance(kind, type)]
    elif suite == "test_os":
        # It resets `asyncio`, and so would have every case skipped.
        del module.tearDownModule
    elif suite == "test_doctest":
        module.load_tests = lambda *_: doctest.DocTestSuite(module)


# As builtins, these take no line of a test's file.
vars(enum.bltns).update(give_up=give_up, standing_alone=standing_alone)
this = sys.modules[__name__]
os_helper = import_helper = script_helper = socket_helper = threading_helper = warnings_helper = (
    this
)
for helper in [name for name in globals() if name.endswith("_helper")] + ["hashlib_helper"]:
    sys.modules[f"{__name__}.{helper}"] = this
sys.modules.update(dict.fromkeys(ABSENT.split(), Absent("other modules")))
tempfile = Absent("other modules")
vars(tempfile).update(
    mkdtemp=mkdtemp, mktemp=fresh_name, TemporaryFile=temporary_file, TemporaryDirectory=temp_dir
)
shutil = Absent("other modules")
vars(shutil).update(rmtree=rmtree)
sys.modules["importlib"], sys.modules["sysconfig"] = (
    Absent("other modules"),
    Absent("other modules"),
)
sys.modules["importlib"].import_module, sys.modules["sysconfig"].get_config_var = (
    import_module,
    lambda name: None,
)
# The library has these for its own use. A program cannot import them, but it can be handed them.
for name, inner in {
    "_py_abc": dataclasses.abc,
    "_pyio": types.SimpleNamespace(**io.BytesIO.read.__globals__),
    "builtins": enum.bltns,
    "copyreg": re.copyreg,
    "errno": io.BytesIO.read.__globals__["errno"],
    "fnmatch": pathlib.fnmatch,
    "genericpath": os.path.genericpath,
    "inspect": dataclasses.inspect,
    "linecache": doctest.linecache,
    "posixpath": os.path,
    "shutil": shutil,
    "stat": os.st,
    "tempfile": tempfile,
}.items():
    sys.modules[name] = Handed(inner)
