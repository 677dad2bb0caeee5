//! What each rejected program is told.

use mambavm_spec::diagnostic::render;
use mambavm_translator::python::{self, Role};

fn messages(sources: &[&str]) -> String {
    let message = |source: &&str| match python::compile(source, Role::Main) {
        Ok(_) => panic!("accepted {source:?}"),
        Err(errors) => render("test.py", source, &errors),
    };
    sources.iter().map(message).collect()
}

#[test]
fn grammar() {
    insta::assert_snapshot!(messages(&[
        "print 'hello'\n",
        "if x\n    y\n",
        "if x:\ny\n",
        "x\n  y\n",
        "if x:\n    y\n  z\n",
        "if x:\n\ty\n        z\n",
        "if x:\n\tif y:\n    z\n",
        "if x:\n    if y:\n\tz\n",
        "x = f(1,\ny = 2\nz\n",
        "x = 'open\n",
        "x = “quoted”\n",
        "x = 1 +\n",
        "1 = x\n",
        "f(a=1, 2)\n",
        "f'{x!z}'\n",
        "try: x\nexcept A, B: y\n",
    ]));
}

#[test]
fn placement() {
    insta::assert_snapshot!(messages(&[
        "return\n",
        "break\ncontinue\n",
        "for x in y:\n    def f(): break\nelse: continue\n",
        "if 0: yield\n",
        "def f():\n    class A: return\n",
        "def f(): [(yield) for x in y]\n",
        "try: x\nexcept: y\nexcept A: z\n",
        "*a = x\n",
        "*a, *b = x\n",
        "x = *a\n",
        "f(a=1, a=2)\n",
        "__debug__ = 1\n",
        "x.__debug__ = 1\n",
        "del __debug__\n",
        "x\nfrom __future__ import division\n",
        "from __future__ import braces\n",
    ]));
}

#[test]
fn scopes() {
    insta::assert_snapshot!(messages(&[
        "def f(a, a): pass\n",
        "def f(a): global a\n",
        "def f(): print(a); global a\n",
        "def f(): a = 1; nonlocal a\n",
        "def f(): global a; nonlocal a\n",
        "def f(): global a; a: int\n",
        "nonlocal a\n",
        "a = 1\ndef f(): nonlocal a\n",
        "def f(a):\n    def g():\n        global a\n        def h(): nonlocal a\n",
        "def f(): from math import *\n",
        "[x := 1 for x in y]\n",
        "[x for x in (y := z)]\n",
        "[x for x in y if (z := 1) for z in y]\n",
        "class A: [z := 1 for x in y]\n",
    ]));
}

#[test]
fn unsupported() {
    insta::assert_snapshot!(messages(&[
        "async def f():\n    await g()\n",
        "await x\n",
        "[x async for x in y]\n",
        "try: x\nexcept* A: y\n",
        "def f[T](): pass\n",
        "type A = int\n",
        "t'{x}'\n",
        "[*x for x in y]\n",
        "'\\ud800'\n",
        "from disassembler import *\ndisassemble(missing)\n",
        "from disassembler import *\n@cache\ndef f(): pass\ndisassemble(f)\n",
    ]));
}
