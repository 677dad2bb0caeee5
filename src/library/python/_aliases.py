"""The types of `list[int]` and `int | None`."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

NoneType = type(None)
OWN_ATTRIBUTES = frozenset(
    "__class__ __origin__ __args__ __unpacked__ __parameters__ __typing_unpacked_tuple_args__"
    " __mro_entries__ __reduce_ex__ __reduce__ __copy__ __deepcopy__".split()
)


def spelling(item: Any) -> str:
    if item is ...:
        return "..."
    if hasattr(item, "__origin__") and hasattr(item, "__args__"):
        return repr(item)
    name, module = getattr(item, "__qualname__", None), getattr(item, "__module__", None)
    if name is None or module is None:
        return repr(item)
    return str(name) if module == "builtins" else f"{module}.{name}"


def parameters_in(arguments: Any) -> tuple[Any, ...]:
    """The type variables, in the order of their first use."""
    found: list[Any] = []
    for item in arguments:
        if isinstance(item, type):
            continue
        if hasattr(item, "__typing_subst__"):
            inner: Any = (item,)
        elif isinstance(item, tuple):
            inner = parameters_in(item)
        else:
            inner = getattr(item, "__parameters__", ())
        if isinstance(inner, tuple):
            found += [parameter for parameter in inner if parameter not in found]
    return tuple(found)


def is_variadic(parameter: Any) -> bool:
    return type(parameter).__name__ == "TypeVarTuple"


def spread(given: Any) -> tuple[Any, ...]:
    """The items of a subscript, in which `*tuple[int, str]` counts as two."""
    items: list[Any] = []
    for item in given if isinstance(given, tuple) else (given,):
        inner = (
            None
            if isinstance(item, type)
            else getattr(item, "__typing_unpacked_tuple_args__", None)
        )
        items += [item] if inner is None or inner[-1:] == (...,) else inner
    return tuple(items)


def assign(alias: Any, given: tuple[Any, ...]) -> tuple[Any, ...]:
    """One value for each parameter of `alias`. A variadic one gets a tuple."""
    parameters = alias.__parameters__
    if not parameters:
        raise TypeError(f"{alias!r} is not a generic class")
    for parameter in parameters:
        if hasattr(parameter, "__typing_prepare_subst__"):
            given = parameter.__typing_prepare_subst__(alias, given)
    if len(given) != len(parameters):
        amount = "many" if len(given) > len(parameters) else "few"
        counts = f"actual {len(given)}, expected {len(parameters)}"
        raise TypeError(f"Too {amount} arguments for {alias!r}; {counts}")
    return given


def substitute(arguments: Any, values: dict[Any, Any]) -> tuple[Any, ...]:
    result: list[Any] = []
    for old in arguments:
        new = old
        if isinstance(old, type):
            pass
        elif hasattr(old, "__typing_subst__"):
            new = old.__typing_subst__(values[old])
        elif isinstance(old, tuple):
            new = substitute(old, values)
        elif inner := parameters_in([old]):
            groups = [values[it] if is_variadic(it) else [values[it]] for it in inner]
            new = old[tuple(value for group in groups for value in group)]
        is_many = getattr(old, "__typing_is_unpacked_typevartuple__", False)
        result += new if is_many and not isinstance(old, type) else [new]
    return tuple(result)


def filled(alias: Any, given: Any) -> tuple[Any, ...]:
    """The arguments of `alias[given]`."""
    values = assign(alias, spread(given))
    return substitute(alias.__args__, dict(zip(alias.__parameters__, values)))


def union(left: Any, right: Any) -> Any:
    members: list[Any] = []
    for side in (left, right):
        if side is not None and not isinstance(side, (type, GenericAlias, UnionType)):
            return NotImplemented
        for item in (
            side.__args__ if type(side) is UnionType else [NoneType if side is None else side]
        ):
            if not any(
                item is old or (type(item) is GenericAlias and item == old) for old in members
            ):
                members.append(item)
    if len(members) == 1:
        return members[0]
    made = object.__new__(UnionType)
    made._members = tuple(members)
    return made


class GenericAlias:
    __module__ = "types"
    __slots__ = ("__origin__", "__args__", "__unpacked__")

    def __new__(cls, origin: Any, arguments: Any, /) -> Any:
        self = object.__new__(cls)
        object.__setattr__(self, "__origin__", origin)
        object.__setattr__(
            self, "__args__", arguments if isinstance(arguments, tuple) else (arguments,)
        )
        object.__setattr__(self, "__unpacked__", False)
        return self

    def __getattribute__(self, name: str) -> Any:
        if name in OWN_ATTRIBUTES:
            return object.__getattribute__(self, name)
        return getattr(self.__origin__, name)

    def __setattr__(self, name: str, value: Any) -> None:
        if name in OWN_ATTRIBUTES:
            raise AttributeError("readonly attribute")
        object.__setattr__(self, name, value)

    @property
    def __parameters__(self) -> tuple[Any, ...]:
        return parameters_in(self.__args__)

    @property
    def __typing_unpacked_tuple_args__(self) -> Any:
        return self.__args__ if self.__unpacked__ and self.__origin__ is tuple else None

    def __repr__(self) -> str:
        inside = ", ".join(map(spelling, self.__args__)) or "()"
        return f"{'*' * self.__unpacked__}{spelling(self.__origin__)}[{inside}]"

    def __getitem__(self, given: Any) -> Any:
        alias = GenericAlias(self.__origin__, filled(self, given))
        return next(iter(alias)) if self.__unpacked__ else alias

    def __iter__(self) -> Any:
        alias = GenericAlias(self.__origin__, self.__args__)
        object.__setattr__(alias, "__unpacked__", True)
        return iter([alias])

    def __eq__(self, other: Any) -> Any:
        if not isinstance(other, GenericAlias):
            return NotImplemented
        mine = (self.__unpacked__, self.__origin__, self.__args__)
        return mine == (other.__unpacked__, other.__origin__, other.__args__)

    def __hash__(self) -> int:
        return hash(self.__origin__) ^ hash(self.__args__)

    def __call__(self, /, *arguments: Any, **keywords: Any) -> Any:
        made = self.__origin__(*arguments, **keywords)
        try:
            made.__orig_class__ = self
        except (AttributeError, TypeError):
            pass
        return made

    def __mro_entries__(self, bases: Any) -> tuple[Any]:
        return (self.__origin__,)

    def __instancecheck__(self, value: Any) -> bool:
        raise TypeError("isinstance() argument 2 cannot be a parameterized generic")

    def __subclasscheck__(self, value: Any) -> bool:
        raise TypeError("issubclass() argument 2 cannot be a parameterized generic")

    def __reduce__(self) -> Any:
        plain = (self.__origin__, self.__args__)
        return (next, (iter(GenericAlias(*plain)),)) if self.__unpacked__ else (type(self), plain)

    def __dir__(self) -> list[str]:
        return list({*dir(self.__origin__), *OWN_ATTRIBUTES})

    def __or__(self, other: Any) -> Any:
        return union(self, other)

    def __ror__(self, other: Any) -> Any:
        return union(other, self)


class UnionType:
    __module__ = "types"
    __slots__ = ("_members",)
    _members: tuple[Any, ...]

    def __new__(cls, *arguments: Any) -> Any:
        raise TypeError("cannot create 'types.UnionType' instances")

    @property
    def __args__(self) -> tuple[Any, ...]:
        return self._members

    @property
    def __parameters__(self) -> tuple[Any, ...]:
        return parameters_in(self._members)

    def __repr__(self) -> str:
        return " | ".join("None" if it is NoneType else spelling(it) for it in self._members)

    def __getitem__(self, given: Any) -> Any:
        whole, *rest = filled(self, given)
        for member in rest:
            whole |= member
        return whole

    def __eq__(self, other: Any) -> Any:
        return (
            set(self._members) == set(other._members)
            if type(other) is UnionType
            else NotImplemented
        )

    def __hash__(self) -> int:
        return hash(frozenset(self._members))

    def __instancecheck__(self, value: Any) -> bool:
        return isinstance(value, self._members)

    def __subclasscheck__(self, value: Any) -> bool:
        return issubclass(value, self._members)

    def __reduce__(self) -> Any:
        *rest, last = self._members
        first = rest[0]
        for member in rest[1:]:
            first |= member
        return union, (first, last)

    __or__ = GenericAlias.__or__
    __ror__ = GenericAlias.__ror__
