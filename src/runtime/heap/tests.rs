//! The collector, on objects that the tests make themselves.

use super::{Collection, WeakList};
use crate::runtime::objects::Str;
use crate::runtime::{Value, Vm};

const COUNT: usize = 1000;
const SIZE: usize = 2000;
/// The native stack is read conservatively, so a few dead objects may be taken for live.
const STRAYS: usize = 20;

fn text(number: usize) -> String {
    format!("{number:SIZE$}")
}

fn live_texts(vm: &mut Vm, baseline: usize) -> usize {
    vm.collect();
    vm.heap.live_bytes().saturating_sub(baseline) / SIZE
}

#[test]
fn rooted_items_live_until_their_container_is_dropped() {
    Vm::silent(|vm| {
        vm.collect();
        let baseline = vm.heap.live_bytes();
        let texts: Vec<_> = (0..COUNT).map(|number| vm.string(&text(number))).collect();
        let rooted = vm.heap.root(texts);
        assert!(live_texts(vm, baseline) >= COUNT);
        assert!(rooted.iter().enumerate().all(|(number, it)| it.as_str() == text(number)));
        drop(rooted);
        assert!(live_texts(vm, baseline) < STRAYS);
    });
}

#[test]
fn a_cycle_is_freed_once_nothing_else_refers_to_it() {
    Vm::silent(|vm| {
        vm.collect();
        let baseline = vm.heap.live_bytes();
        for number in 0..COUNT {
            let item = vm.string(&text(number)).value();
            let list = vm.list(&[item]);
            list.push(vm, list.value()).unwrap();
        }
        assert!(live_texts(vm, baseline) < STRAYS);
    });
}

#[test]
fn a_weak_list_keeps_its_newest_items_and_those_that_are_in_use() {
    Vm::silent(|vm| {
        let lists = vm.heap.root([WeakList::<Str, 3>::default()]);
        let first = vm.string(&text(0));
        lists[0].push(first);
        (1..COUNT).for_each(|number| lists[0].push(vm.string(&text(number))));
        vm.collect();
        let left = lists[0].snapshot(&mut vm.heap);
        assert!(left.len() < STRAYS && left[0] == first);
        assert_eq!(left[left.len() - 3].as_str(), text(COUNT - 3));
    });
}

#[test]
fn a_name_is_forgotten_when_it_dies_and_stays_the_same_while_it_lives() {
    Vm::silent(|vm| {
        vm.collect();
        let (baseline, kept) = (vm.heap.live_bytes(), vm.intern("kept"));
        (0..COUNT).for_each(|number| _ = vm.intern(&text(number)));
        assert!(live_texts(vm, baseline) < 2 * STRAYS);
        assert!(vm.intern("kept") == kept);
        assert_eq!(vm.intern(&text(7)).as_str(), text(7));
    });
}

#[test]
fn deep_data_does_not_deepen_the_native_stack() {
    Vm::silent(|vm| {
        let mut chain = vm.empty_tuple.value();
        for _ in 0..2_000_000 {
            chain = vm.tuple(&[chain]).value();
        }
        vm.collect();
        assert!(vm.heap.live_bytes() > 2_000_000 * 16);
        std::hint::black_box(chain);
    });
}

#[test]
fn a_partial_collection_frees_the_young_and_keeps_what_an_old_object_has_gained() {
    Vm::silent(|vm| {
        let lists: Vec<_> = (0..COUNT).map(|_| vm.empty_list()).collect();
        let lists = vm.heap.root(lists);
        vm.collect();
        let baseline = vm.heap.live_bytes();
        for (number, list) in lists.iter().enumerate() {
            let [kept, _] = [number; 2].map(|number| vm.string(&text(number)).value());
            list.push(vm, kept).unwrap();
        }
        vm.collect_as(Collection::Partial, vm.heap.pin());
        let survivors = (vm.heap.live_bytes() - baseline) / SIZE;
        assert!((COUNT..COUNT + 5 * STRAYS).contains(&survivors), "{survivors}");
        let held = lists.iter().map(|list| list.get(0).and_then(Value::cast::<Str>).unwrap());
        assert!(held.enumerate().all(|(number, it)| it.as_str() == text(number)));
    });
}
