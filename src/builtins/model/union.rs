//! Unions of types, such as `int | None`, for annotations and `isinstance`.

use crate::runtime::prelude::*;

/// Two or more classes, all different.
pub struct Union(pub Gc<Tuple>);

trace_fields!(Union: 0);

pub static UNION: Type<Gc<Union>> = Type {
    name: "types.UnionType",
    getters: &[GETTERS],
    operators: &[Arithmetic::Or],
    arithmetic: Some(|vm, this, operator, right| join(vm, this.value(), operator, right)),
    reflected: Some(|vm, this, operator, left| join(vm, left, operator, this.value())),
    repr: Some(repr),
    hash: Some(|vm, this| {
        Ok(this.0.items().iter().fold(0, |hash, &it| hash ^ vm.identity_hash(it)))
    }),
    compare: Some(compare),
    ..Type::EMPTY
};

natives!(
    static GETTERS: Natives;

    fn __args__(_vm: &mut Vm, this: Gc<Union>) -> Result<Gc<Tuple>> {
        Ok(this.0)
    }
);

/// `left | right`
pub(super) fn join(vm: &mut Vm, left: Value, operator: Arithmetic, right: Value) -> Result<Value> {
    let (Some(first), Some(more), Arithmetic::Or) =
        (members(vm, left), members(vm, right), operator)
    else {
        return Ok(Value::NOT_IMPLEMENTED);
    };
    let mut all = first.items().to_vec();
    for &member in more.items() {
        vm.work(all.len() as u64)?;
        if !all.contains(&member) {
            all.push(member);
        }
    }
    let members = vm.checked_tuple(&all)?;
    Ok(if all.len() == 1 { all[0] } else { vm.heap.allocate(Union(members)).value() })
}

fn members(vm: &mut Vm, operand: Value) -> Option<Gc<Tuple>> {
    match operand.kind() {
        Kind::None => Some(vm.tuple(&[vm.class(Kind::None).value()])),
        Kind::Class => Some(vm.tuple(&[operand])),
        _ => operand.cast::<Union>().map(|union| union.0),
    }
}

fn repr(vm: &mut Vm, this: Gc<Union>) -> Result<Gc<Str>> {
    let name =
        |class| if class == vm.class(Kind::None) { "None".into() } else { vm.full_name(class) };
    let names: Vec<_> =
        this.0.items().iter().filter_map(|member| member.cast()).map(name).collect();
    vm.checked_string(&names.join(" | "))
}

fn compare(_: &mut Vm, this: Gc<Union>, comparison: Comparison, other: Value) -> Result<Value> {
    let own = this.0.items();
    let is_same =
        |other: &[Value]| own.len() == other.len() && own.iter().all(|it| other.contains(it));
    Ok(super::equality(comparison, other.cast::<Union>().map(|other| is_same(other.0.items()))))
}
