def f(a, b=1, *rest, c=2, d: int = 3, **more) -> str:
    "Text."
def g(): return 1
print(f.__name__, f.__qualname__, f.__doc__, f.__module__, f.__defaults__, f.__kwdefaults__, f.__annotations__)
print(g.__doc__, g.__defaults__, g.__kwdefaults__, g.__annotations__, g.__closure__, g.__dict__, g.__globals__ is globals())
code = f.__code__
print(code.co_name, code.co_argcount, code.co_kwonlyargcount, code.co_varnames, (lambda: 0).__name__)
