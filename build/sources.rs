//! The text of each library module that is written in Python.
//!
//! It is either ours, in `src/library/python`, or CPython's own, from a crate. One of those may have
//! a few edits, and a file of ours in `amendments` that runs after it.

use std::fs;
use std::path::Path;

const OURS: &str = "src/library/python";

const BORROWED: &str = "\
    __future__ _collections_abc _py_abc _pydatetime _pydecimal _pyio abc argparse base64 bisect \
    collections collections.abc contextlib copy copyreg csv dataclasses datetime decimal difflib \
    doctest enum fnmatch fractions functools genericpath getopt heapq inspect json json.decoder \
    json.encoder json.scanner json.tool keyword ntpath numbers operator os pathlib posixpath pprint \
    queue re re._casefix re._compiler re._constants re._parser reprlib stat statistics string struct \
    textwrap timeit traceback types typing unittest unittest.__main__ unittest.case unittest.loader \
    unittest.main unittest.mock unittest.result unittest.runner unittest.signals unittest.suite \
    unittest.util warnings";

/// In a module, each place that has the first text gets the second. No edit adds or removes a line.
#[rustfmt::skip]
const EDITS: &[(&str, &str, &str)] = &[
    // `async` does not compile. What is left of it is only for its type, or is taken out by an amendment.
    ("_collections_abc", "async def _coro(): pass", "from _unsupported import coroutine as _coro"),
    ("_collections_abc", "async def _ag(): yield", "from _unsupported import async_generator as _ag"),
    ("types", "async def _c(): pass", "from _unsupported import coroutine as _c"),
    ("types", "async def _ag():\n    yield", "from _unsupported import async_generator as _ag\n"),
    ("_collections_abc", "async def", "def"), ("_collections_abc", "await ", ""),
    ("contextlib", "async def", "def"), ("contextlib", "await ", ""), ("contextlib", "async with", "with"),
    ("unittest", "'TestCase', 'IsolatedAsyncioTestCase',", "'TestCase',"),
    ("unittest.mock", "async def", "def"), ("unittest.mock", "await ", ""),
    ("unittest.mock", "import asyncio\n", "import inspect as asyncio\n"),
    ("unittest.mock", "from asyncio import", "from inspect import"),
    // These stand on parts of CPython that have no counterpart here.
    ("types", "SimpleNamespace = type(sys.implementation)", "from _namespace import SimpleNamespace"),
    ("types", "type(FunctionType.__globals__)", "type(type('', (), {'__slots__': 'slot'}).slot)"),
    ("inspect", "import dis\n", "import _unsupported as dis\n"),
    ("inspect", "import importlib.machinery\n", "from _unsupported import importlib\n"),
    ("inspect", "import tokenize\nimport token\n", "\n\n"),
    ("inspect", "import linecache\n", "import linecache; from _unsupported import tokenize\n"),
    ("doctest", "import pdb\n", "import _unsupported as pdb\n"),
    ("unittest.signals", "import signal\n", "from _unsupported import signal\n"),
    ("unittest.mock", "from threading import", "from _thread import"),
    ("unittest.mock", "import pkgutil\n", "\n"), ("unittest.mock", "pkgutil.resolve_name", "resolve_name"),
    ("unittest.mock", "import _io\n", "import io as _io\n"),
    ("unittest.mock", "asyncio.coroutines._is_coroutine", "None"),
    ("argparse", "from gettext import gettext as _, ngettext", ""), ("argparse", "import shutil", "pass"),
    ("argparse", "shutil.get_terminal_size().columns", "_columns()"),
    ("csv", "QUOTE_STRINGS, QUOTE_NOTNULL, ", ""), ("csv", "\"QUOTE_STRINGS\", \"QUOTE_NOTNULL\",", ""),
    // The sniffer's search for a doubled quote could backtrack for minutes. This one reads each field once.
    ("csv", r"((%(delim)s)|^)\W*%(quote)s[^%(delim)s\n]*%(quote)s[^%(delim)s\n]*%(quote)s\W*((%(delim)s)|$)",
        r"\A(?:[^%(quote)s]++|%(quote)s[^%(quote)s]*+%(quote)s(?!%(quote)s))*+%(quote)s[^%(quote)s]*+%(quote)s{2}"),
    // Its search for a field's end could run on to the end of the sample, from every field.
    ("csv", ".*?(?P=quote)", r"(?:(?!(?P=quote)).|(?P=quote){2})*+(?P=quote)"),
    ("os", "_names = sys.builtin_module_names", "_names = ['posix']"),
    ("pathlib", "from urllib.parse import quote_from_bytes as urlquote_from_bytes", ""),
    ("queue", "import threading\n", "import _thread as threading\n"),
    ("_pydecimal", "import threading\n", "import _thread as threading\n"),
    ("_pyio", "import io\nfrom io import (__all__, SEEK_SET, SEEK_CUR, SEEK_END)", "import _io as io\nfrom os import SEEK_SET, SEEK_CUR, SEEK_END"),
    ("_pyio", "raw._checkSeekable()", "IOBase._checkSeekable(raw)"),
    ("_pyio", "self.raw.read(wanted)", "_read_raw(self.raw, wanted)"), ("_pyio", "self.raw.read(to_read)", "_read_raw(self.raw, to_read)"),
    ("_pyio", "\nio.", "\n#"), ("_pyio", " or sys.flags.dev_mode", ""),
    // The crate has some modules from Python 3.10 or 3.12, and these bring them nearer to 3.11.
    ("dataclasses", "isinstance(f.default, (list, dict, set))", "f.default.__class__.__hash__ is None"),
    ("dataclasses", "cls_dict['__slots__'] = field_names", "cls_dict['__slots__'] = _new_slots(cls, field_names)"),
    ("_pydatetime", "(f'{self.__class__.__name__}'", "(f'datetime.{self.__class__.__name__}'"),
    ("enum", "class Flag(Enum, boundary=STRICT)", "class Flag(Enum, boundary=CONFORM)"),
    ("functools", "'__annotations__', '__type_params__')", "'__annotations__')"),
    ("typing", "if name in defaults and defaults[name] is None:", "if False:"),
    ("typing", "self.copy_with((_TypingEmpty,))", "self.copy_with(())"),
    ("typing", "isinstance(parameters[-1], ParamSpec)", "isinstance(parameters[-1], (ParamSpec, type(...)))"),
    ("typing", "compile(arg, '<string>', 'eval')", "compile(f'({arg},)[0]' if arg[:1] == '*' else arg, '<string>', 'eval')"),
    ("typing", "        cls.__init__ = _no_init_or_replace_init", "        if cls.__init__ is Protocol.__init__: cls.__init__ = _no_init_or_replace_init"),
    ("typing", "in ['abc', 'functools']", "in ['abc', '_py_abc', 'functools']"),
    ("re", "    # sre extensions (experimental, don't rely on these)", "    TEMPLATE = T = _compiler.SRE_FLAG_TEMPLATE"),
    ("re", "p = _compiler.compile(pattern, flags)\n        if flags", "_warn_of_template(flags); p = _compiler.compile(pattern, flags)\n        if flags"),
    ("re._parser", "(condname.isdecimal() and condname.isascii()):\n                        source", "_is_number(condname):\n                        source"),
    ("re._parser", "(name.isdecimal() and name.isascii()):\n                    s.check", "_is_number(name):\n                    s.check"),
    ("inspect", "sigcls.from_callable(object)", "sigcls()"),
    // Nothing tells a reference that its object is gone, so the caches that had weak ones have plain ones.
    ("_py_abc", "from _weakrefset import WeakSet", "WeakSet = set"),
    ("collections", "from _weakref import proxy as _proxy", "_proxy = lambda link: link"),
    ("copy", "import weakref\n", "\n"), ("copy", "weakref.ref", "range"), ("copy", "del types, weakref", "del types"),
    ("functools", "import types, weakref\n", "import types\n"), ("functools", "weakref.WeakKeyDictionary()", "{}"),
    ("unittest.signals", "import weakref\n", "\n"), ("unittest.signals", "weakref.WeakKeyDictionary()", "{}"),
    ("re._compiler", "memoryview(b).cast('I')", "_sre.words(b)"),
    ("re._compiler", "assert a.itemsize == _sre.CODESIZE", ""),
    ("re._compiler", "assert len(a) * a.itemsize == len(b)", ""),
    ("re._compiler", "return a.tolist()", "return a"),
    // An import may take no longer than in CPython, so these leave out, or put off, what they hardly use.
    ("enum", "from operator import", "from _operator import"), ("enum", "from functools import", "from _functools import"),
    ("re", "import functools\n", "import _functools\n"),
    ("re", "@functools.lru_cache(_MAXCACHE)", "@lambda function: _functools._lru_cache_wrapper(function, _MAXCACHE, False, lambda *counts: counts)"),
    ("typing", "import re as stdlib_re", "import _sre as stdlib_re"),
    ("csv", "import re\n", "import _deferred as re\n"),
    ("fnmatch", "import re\n", "import _deferred as re\n"), ("pathlib", "import re\n", "import _deferred as re\n"),
    ("pathlib", "translate('_').split('_')", "translate('?').split('.')"),
    ("pprint", "import dataclasses as _dataclasses", ""), ("pprint", "_dataclasses.is_dataclass(object)", "hasattr(object, '__dataclass_fields__')"),
    ("pprint", "items = [(f.name,", "import dataclasses as _dataclasses; items = [(f.name,"),
    ("fractions", "import re\n", "import _deferred as re\n"),
    ("_pydecimal", "import re\n", "import _deferred as re\n"),
    ("_pydecimal", "_Infinity = Decimal('Inf')", "_Infinity = _dec_from_triple(0, '0', 'F', True)"),
    ("_pydecimal", "_NegativeInfinity = Decimal('-Inf')", "_NegativeInfinity = _dec_from_triple(1, '0', 'F', True)"),
    ("_pydecimal", "_NaN = Decimal('NaN')", "_NaN = _dec_from_triple(0, '', 'n', True)"),
    ("warnings", "filterwarnings(\"default\", category=DeprecationWarning,\n                       module=\"__main__\",",
        "_add_filter('default', None, DeprecationWarning,\n type('str', (str,), {'match': str.__eq__})('__main__'), 0,"),
    ("_pydecimal", "import locale as _locale", "from _unsupported import locale as _locale"),
];

/// The modules that are known by another name, since one in Rust has theirs.
const RENAMED: &[(&str, &str)] = &[("string", "_templates")];

pub struct Module {
    pub name: String,
    pub is_package: bool,
    pub text: String,
}

pub fn all() -> Vec<Module> {
    println!("cargo::rerun-if-changed={OURS}");
    let files = fs::read_dir(OURS).expect(OURS).map(|entry| entry.expect(OURS).path());
    let ours = files.filter(|path| path.extension().is_some_and(|it| it == "py")).map(|path| {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Module { name, is_package: false, text: read(&path) }
    });
    let mut modules: Vec<_> = BORROWED.split_whitespace().map(borrowed).chain(ours).collect();
    modules.sort_by(|one, other| one.name.cmp(&other.name));
    modules
}

fn borrowed(name: &str) -> Module {
    let place = Path::new(rustpython_pylib::LIB_PATH).join(name.replace('.', "/"));
    let is_package = place.is_dir();
    let mut text =
        read(&if is_package { place.join("__init__.py") } else { place.with_extension("py") });
    for (_, old, new) in EDITS.iter().filter(|edit| edit.0 == name) {
        assert!(text.contains(old), "{name} has no {old:?}");
        text = text.replace(old, new);
    }
    let amendment = Path::new(OURS).join(format!("amendments/{}.py", name.replace('.', "_")));
    if amendment.exists() {
        text += &read(&amendment);
    }
    let name = RENAMED.iter().find(|it| it.0 == name).map_or(name, |it| it.1).to_owned();
    Module { name, is_package, text }
}

fn read(path: &Path) -> String {
    let text =
        fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    text.replace("\r\n", "\n")
}
