# What Python 3.11 added to the module of 3.10.
import collections.abc
import sys
import typing as _old

import _aliases
from _methods import extends as _extends

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any as Anything

_old.__all__ += (
    "LiteralString Never NotRequired Required Self TypeVarTuple Unpack assert_never assert_type"
    " clear_overloads dataclass_transform get_overloads reveal_type".split()
)
_overloads: dict[tuple[str, str], dict[int, Anything]] = {}
_strip_annotated, _evaluate, _show_alias = (
    _old._strip_annotations,
    _old._eval_type,
    _old._GenericAlias.__repr__,
)


class _AnyMeta(type):
    def __instancecheck__(cls, value: object) -> bool:
        if cls is Any:
            raise TypeError("typing.Any cannot be used with isinstance()")
        return super().__instancecheck__(value)

    def __repr__(cls) -> str:
        return "typing.Any" if cls is Any else super().__repr__()


class Any(metaclass=_AnyMeta):
    """A type that is compatible with every other."""

    def __new__(cls, *arguments: object, **keywords: object) -> Anything:
        if cls is Any:
            raise TypeError("Any cannot be instantiated")
        return super().__new__(cls)


def _form(name: str, make: Anything = None) -> Anything:
    """A special form. With `make`, it takes one type as its subscript."""

    def subscript(self: Anything, item: Anything) -> Anything:
        if make is None:
            raise TypeError(f"{self} is not subscriptable")
        return make(self, (_type_check(item, f"{name} accepts only a single type."),))

    subscript.__name__ = name
    return _old._SpecialForm(subscript)


class _UnpackGenericAlias(_old._GenericAlias, _root=True):
    def __repr__(self) -> str:
        return f"*{self.__args__[0]!r}"

    def __getitem__(self, given: Anything) -> Anything:
        return given if self.__typing_is_unpacked_typevartuple__ else super().__getitem__(given)

    @property
    def __typing_is_unpacked_typevartuple__(self) -> bool:
        return isinstance(self.__args__[0], TypeVarTuple)

    @property
    def __typing_unpacked_tuple_args__(self) -> Anything:
        return getattr(self.__args__[0], "__args__", None)


Never, Self, LiteralString = map(_form, ("Never", "Self", "LiteralString"))
Required, NotRequired = (
    _form("Required", _old._GenericAlias),
    _form("NotRequired", _old._GenericAlias),
)
Unpack = _form("Unpack", _UnpackGenericAlias)


def _type_check(
    arg: Anything,
    msg: str,
    is_argument: bool = True,
    module: Anything = None,
    *,
    allow_special_forms: bool = False,
) -> Anything:
    arg = _old._type_convert(arg, module=module, allow_special_forms=allow_special_forms)
    misplaced = [_old.Generic, _old.Protocol]
    if not allow_special_forms:
        misplaced += [_old.ClassVar, _old.Final][: 1 + is_argument]
    if isinstance(arg, _old._GenericAlias) and arg.__origin__ in misplaced:
        raise TypeError(f"{arg} is not valid as type argument")
    if arg in (LiteralString, _old.NoReturn, Never, Self, _old.TypeAlias):
        return arg
    if allow_special_forms and arg in (_old.ClassVar, _old.Final):
        return arg
    if isinstance(arg, _old._SpecialForm) or arg in (_old.Generic, _old.Protocol):
        raise TypeError(f"Plain {arg} is not valid as type argument")
    if type(arg) is tuple:
        raise TypeError(f"{msg} Got {arg!r:.100}.")
    return arg


def _is_variadic(item: Anything) -> bool:
    return isinstance(item, _UnpackGenericAlias) and item.__typing_is_unpacked_typevartuple__


class TypeVarTuple(_old._Final, _old._Immutable, _root=True):
    """A type variable that stands for any number of types."""

    def __init__(self, name: str) -> None:
        self.__name__, self.__module__ = (
            name,
            sys._getframe(1).f_globals.get("__name__", "__main__"),
        )

    def __iter__(self) -> Anything:
        yield Unpack[self]

    def __repr__(self) -> str:
        return self.__name__

    __reduce__ = __repr__

    def __typing_subst__(self, given: Anything) -> Anything:
        raise TypeError("Substitution of bare TypeVarTuple is not supported")

    def __typing_prepare_subst__(self, alias: Anything, given: Anything) -> Anything:
        parameters = alias.__parameters__
        if sum(isinstance(it, TypeVarTuple) for it in parameters) > 1:
            raise TypeError(f"More than one TypeVarTuple parameter in {alias}")
        before = parameters.index(self)
        after = len(parameters) - before - 1
        inner = [
            None if isinstance(it, type) else getattr(it, "__typing_unpacked_tuple_args__", None)
            for it in given
        ]
        endless = [at for at, types in enumerate(inner) if types and types[-1] is ...]
        if len(endless) > 1:
            raise TypeError("More than one unpacked arbitrary-length tuple argument")
        for at in endless:
            # `*tuple[int, ...]` also gives an `int` to each variable that would go without.
            item = (inner[at] or ())[:1]
            left, right = item * (before - at), item * (after - (len(given) - at - 1))
            given = (*given[:at], *left, given[at], *right, *given[at + 1 :])
        if len(given) < before + after:
            raise TypeError(
                f"Too few arguments for {alias}; actual {len(given)}, expected at least {before + after}"
            )
        return (*given[:before], given[before : len(given) - after], *given[len(given) - after :])


@_extends(_old.TypeVar)
class _TypeVar:
    def __typing_subst__(self, given: Anything) -> Anything:
        given = _type_check(given, "Parameters to generic types must be types.")
        if isinstance(given, _UnpackGenericAlias) or (
            type(given) is _aliases.GenericAlias and given.__unpacked__
        ):
            raise TypeError(f"{given} is not valid as type argument")
        return given


@_extends(_old.ParamSpec)
class _ParamSpec:
    def __typing_subst__(self, given: Anything) -> Anything:
        if isinstance(given, (list, tuple)):
            return tuple(_type_check(it, "Expected a type.") for it in given)
        if not _old._is_param_expr(given):
            raise TypeError(
                f"Expected a list of types, an ellipsis, ParamSpec, or Concatenate. Got {given}"
            )
        return given

    def __typing_prepare_subst__(self, alias: Anything, given: Anything) -> Anything:
        at = alias.__parameters__.index(self)
        if at >= len(given):
            raise TypeError(f"Too few arguments for {alias}")
        if len(alias.__parameters__) == 1 and not _old._is_param_expr(given[0]):
            return (given,)
        return (
            (*given[:at], tuple(given[at]), *given[at + 1 :])
            if isinstance(given[at], list)
            else given
        )


def _collect_type_vars(types: Anything, typevar_types: Anything = None) -> Anything:
    return _aliases.parameters_in(types)


@_extends(_old._GenericAlias)
class _Alias:
    def __getitem__(self: Anything, given: Anything) -> Anything:
        if self.__origin__ in (_old.Generic, _old.Protocol):
            raise TypeError(f"Cannot subscript already-subscripted {self}")
        given = given if isinstance(given, tuple) else (given,)
        arguments = _aliases.filled(self, tuple(map(_old._type_convert, given)))
        if self.__origin__ is collections.abc.Callable and isinstance(arguments[0], tuple):
            arguments = (*arguments[0], *arguments[1:])
        return self.copy_with(arguments)

    def __iter__(self) -> Anything:
        yield Unpack[self]

    def __repr__(self) -> str:
        text = _show_alias(self)
        return text.removesuffix("[]") + "[()]" if text.endswith("[]") else text


@_extends(_old.Generic)
class _Generic:
    @classmethod
    @_old._tp_cache
    def __class_getitem__(cls: Anything, given: Anything) -> Anything:
        given = tuple(map(_old._type_convert, given if isinstance(given, tuple) else (given,)))
        if cls not in (_old.Generic, _old.Protocol):
            pairs = zip(cls.__parameters__, _aliases.assign(cls, given))
            given = tuple(
                it
                for name, value in pairs
                for it in (value if _aliases.is_variadic(name) else [value])
            )
        elif not given:
            raise TypeError(f"Parameter list to {cls.__qualname__}[...] cannot be empty")
        elif not all(
            isinstance(it, (_old.TypeVar, _old.ParamSpec)) or _is_variadic(it) for it in given
        ):
            kinds = "type variables or parameter specification variables"
            raise TypeError(f"Parameters to {cls.__name__}[...] must all be {kinds}.")
        elif len(set(given)) < len(given):
            raise TypeError(f"Parameters to {cls.__name__}[...] must all be unique")
        return _old._GenericAlias(cls, given, _paramspec_tvars=True)


@_extends(_old.ForwardRef)
class _ForwardRef:
    __or__, __ror__ = _old._SpecialForm.__or__, _old._SpecialForm.__ror__

    def __repr__(self: Anything) -> str:
        module = "" if self.__forward_module__ is None else f", module={self.__forward_module__!r}"
        return f"ForwardRef({self.__forward_arg__!r}{module})"


def _eval_type(
    hint: Anything, globalns: Anything, localns: Anything, recursive_guard: Anything = frozenset()
) -> Anything:
    if type(hint) is _aliases.GenericAlias:
        items = (_old.ForwardRef(it) if isinstance(it, str) else it for it in hint.__args__)
        plain = hint.__origin__[tuple(items)]
        hint = Unpack[plain] if hint.__unpacked__ else plain
    return _evaluate(hint, globalns, localns, recursive_guard)


_old._SpecialForm.__iter__ = _old._SpecialGenericAlias.__iter__ = None


def _strip_annotations(hint: Anything) -> Anything:
    is_marked = getattr(hint, "__origin__", None) in (Required, NotRequired)
    return _strip_annotated(hint.__args__[0] if is_marked else hint)


_new_tuple, _new_dict = _old.NamedTupleMeta.__new__, _old._TypedDictMeta.__new__


@_extends(_old.NamedTupleMeta)
class _GenericTuple:
    def __new__(cls, name: str, bases: Anything, namespace: Anything) -> Anything:
        if any(base not in (_old._NamedTuple, _old.Generic) for base in bases):
            raise TypeError("can only inherit from a NamedTuple type and Generic")
        made = _new_tuple(cls, name, (_old._NamedTuple,), namespace)
        if _old.Generic in bases:
            members = {key: it for key, it in vars(made).items() if key != "__dict__"}
            members["__class_getitem__"] = vars(_old.Generic)["__class_getitem__"]
            made = type(
                name, tuple(base if base is _old.Generic else tuple for base in bases), members
            )
        return made


_old.NamedTuple.__mro_entries__ = lambda bases: (_old._NamedTuple,)


@_extends(_old._TypedDictMeta)
class _MarkedKeys:
    def __new__(
        cls, name: str, bases: Anything, namespace: Anything, total: bool = True
    ) -> Anything:
        made = _new_dict(
            cls, name, [base for base in bases if base is not _old.Generic], namespace, total
        )
        required = set(made.__required_keys__)
        for key in namespace.get("__annotations__", ()):
            hint = made.__annotations__[key]
            mark = _old.get_origin(
                hint.__origin__ if _old.get_origin(hint) is _old.Annotated else hint
            )
            (
                required.add
                if mark is Required or (total and mark is not NotRequired)
                else required.discard
            )(key)
        if any(issubclass(base, _old.Generic) for base in bases):
            members = {
                "__orig_bases__": bases,
                **namespace,
                "__annotations__": made.__annotations__,
            }
            made = type.__new__(cls, name, (_old.Generic, dict), members)
        made.__required_keys__ = frozenset(required)
        made.__optional_keys__ = frozenset(made.__annotations__.keys() - required)
        made.__total__ = namespace.get("__total__", total)
        return made


def overload(func: Anything) -> Anything:
    """Declares one of a function's signatures."""
    inner = getattr(func, "__func__", func)
    if hasattr(inner, "__code__"):
        _overloads.setdefault((inner.__module__, inner.__qualname__), {})[
            inner.__code__.co_firstlineno
        ] = func
    return _old._overload_dummy


def get_overloads(func: Anything) -> list[Anything]:
    inner = getattr(func, "__func__", func)
    return list(_overloads.get((inner.__module__, inner.__qualname__), {}).values())


def clear_overloads() -> None:
    _overloads.clear()


def final(f: Anything) -> Anything:
    """Marks a method or a class as one that is not to be overridden."""
    try:
        f.__final__ = True
    except (AttributeError, TypeError):
        pass
    return f


def assert_never(arg: object, /) -> None:
    shown = repr(arg)
    raise AssertionError(
        f"Expected code to be unreachable, but got: {shown[:100]}{'...' * (len(shown) > 100)}"
    )


def assert_type(val: Anything, typ: Anything, /) -> Anything:
    return val


def reveal_type(obj: Anything, /) -> Anything:
    print(f"Runtime type is {type(obj).__name__!r}", file=sys.stderr)
    return obj


def dataclass_transform(
    *,
    eq_default: bool = True,
    order_default: bool = False,
    kw_only_default: bool = False,
    field_specifiers: Anything = (),
    **kwargs: Anything,
) -> Anything:
    settings = dict(locals())

    def mark(target: Anything) -> Anything:
        target.__dataclass_transform__ = settings
        return target

    return mark
