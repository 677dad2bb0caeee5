//! The builtins that stand in for instructions which Python 3.2 does not have.

macro_rules! intrinsics {
    ($($variant:ident $name:literal $summary:literal)*) => {
        /// A builtin that `LOAD_GLOBAL` reaches by a name that no Python program can spell or shadow.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Intrinsic {
            $(#[doc = $summary] $variant,)*
        }

        impl Intrinsic {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub const fn name(self) -> &'static str {
                [$(concat!("<", $name, ">"),)*][self as usize]
            }

            pub const fn summary(self) -> &'static str {
                [$($summary,)*][self as usize]
            }
        }
    };
}

intrinsics! {
    MatrixMultiply "matmul" "`(a, b)`: `a @ b`"
    InPlaceMatrixMultiply "imatmul" "`(a, b)`: `a @= b`"
    MatchSequence "match_sequence" "`(subject, count, is_starred)`: whether it is a sequence of so many items, or with a star at least so many"
    MatchFromEnd "match_from_end" "`(sequence, count)`: the item that is `count`-th from the end"
    MatchMapping "match_mapping" "`(subject, keys)`: a tuple of the values, or None"
    MatchRest "match_rest" "`(mapping, keys)`: a dict of the other entries"
    MatchClass "match_class" "`(subject, class, count, names)`: a tuple of `count` positional attributes and the named ones, or None"
    PrintItem "print_item" "`(value, file?)`: one item of Python 2's `print` statement"
    PrintNewline "print_newline" "`(file?)`: the end of that statement"
    MakeClass "make_class" "`(name, bases, namespace)`: a class"
    Locals "locals" "`()`: `locals()`"
    Exec "exec" "`(code, globals, locals)`: `exec`"
    RunModule "run_module" "`(name)`: runs a module as `__main__`"
}
