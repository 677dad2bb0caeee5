//! Granting the blocks' wishes, hottest first, and then fitting the other registers around them.
//!
//! A block must lie above what outlasts it, so those registers are placed first, along with the
//! blocks that they in turn belong to. An outer call is thus placed before the calls in its arguments.

use std::cmp::Reverse;
use std::ops::Range;

use super::blocks::{self, Member, Role, Wish};
use super::{Allocation, Place};
use crate::analysis::Loops;
use crate::budget::{Budget, Exhausted};
use crate::ir::{Body, Lifetimes, Occupancy, Statement, Virtual};

/// How many blocks may be waiting for one another, which bounds the recursion.
const LONGEST_WAIT: usize = 48;

/// How many bases above the lowest are tried.
const BASES_TRIED: u32 = 8;

/// Allocating a bound method costs about as much as this many moves.
const METHOD_WORTH: u32 = 4;

/// Unless it `coalesces`, each variable has a place to itself, so every load and store stays a move.
pub fn allocate(
    body: &Body,
    lifetimes: &Lifetimes,
    loops: &Loops,
    coalesces: bool,
    budget: &mut Budget,
) -> Result<Allocation, Exhausted> {
    let mut wishes = blocks::wishes(body, loops);
    wishes.sort_by_key(|wish| Reverse(wish.weight));
    let mut allocator = Allocator {
        body,
        lifetimes,
        wishes: &wishes,
        candidates: candidates(body, &wishes),
        is_started: vec![false; wishes.len()],
        waiting: 0,
        frame: Vec::new(),
        variable_places: 0,
        bases: vec![0; body.size()],
        budget,
    };
    allocator.place_fixed(coalesces);
    for wish in 0..wishes.len() {
        allocator.grant(wish)?;
    }
    for register in (0..body.register_count).map(Virtual) {
        if !lifetimes.spans(register).is_empty() {
            allocator.place(register)?;
        }
    }
    let places = allocator.candidates.iter().map(|candidate| candidate.place).collect();
    Ok(Allocation { places, bases: allocator.bases })
}

/// What is known of a register.
#[derive(Clone, Default)]
struct Candidate {
    place: Option<Place>,
    /// It is a method, and the place above it is kept for the receiver.
    is_double: bool,
    /// The hottest wishes that read it and that write it.
    consumer: Option<usize>,
    producer: Option<usize>,
    /// The registers that it is moved to or from.
    partners: Vec<Virtual>,
}

fn candidates(body: &Body, wishes: &[Wish]) -> Vec<Candidate> {
    let mut candidates = vec![Candidate::default(); body.register_count as usize];
    for (index, wish) in wishes.iter().enumerate() {
        for member in &wish.members {
            let candidate = &mut candidates[member.register.index()];
            match member.role {
                Role::Output | Role::Item => candidate.producer.get_or_insert(index),
                Role::Input | Role::Method => candidate.consumer.get_or_insert(index),
            };
        }
    }
    for (source, result) in body.statements().filter_map(Statement::as_copy) {
        candidates[source.index()].partners.push(result);
        candidates[result.index()].partners.push(source);
    }
    candidates
}

struct Allocator<'a> {
    body: &'a Body,
    lifetimes: &'a Lifetimes,
    wishes: &'a [Wish],
    candidates: Vec<Candidate>,
    is_started: Vec<bool>,
    waiting: usize,
    frame: Vec<Occupancy>,
    /// One bit for each of the lowest places, set if a variable has it.
    variable_places: u64,
    bases: Vec<Place>,
    budget: &'a mut Budget,
}

impl<'a> Allocator<'a> {
    /// A call fills its registers even if nothing reads them, and a pinned one is never shared.
    fn place_fixed(&mut self, coalesces: bool) {
        let (entry, always) = (0..1, 0..2 * self.bases.len() as u32);
        let mut is_pinned = vec![!coalesces; self.body.variable_count as usize];
        self.body.pinned.iter().for_each(|register| is_pinned[register.index()] = true);
        for (register, is_pinned) in (0..).map(Virtual).zip(is_pinned) {
            let spans = match is_pinned {
                true => std::slice::from_ref(&always),
                false if register.0 < self.body.entry_count() => self.lifetimes.spans(register),
                false => continue,
            };
            let mut occupancy = Occupancy::of(spans);
            if occupancy.is_free(&entry) {
                occupancy.take([entry.clone()]);
            }
            self.record(register, self.frame.len() as Place);
            self.frame.push(occupancy);
        }
    }

    fn place(&mut self, register: Virtual) -> Result<(), Exhausted> {
        self.budget.spend(1)?;
        self.follow_wishes(register)?;
        let candidate = &self.candidates[register.index()];
        if candidate.place.is_some() {
            return Ok(());
        }
        let partners = candidate.partners.iter().map(|partner| &self.candidates[partner.index()]);
        let hints: Vec<_> = partners.filter_map(|partner| partner.place).collect();
        let spans = self.lifetimes.spans(register);
        let count = hints.len();
        for (tried, place) in hints.into_iter().chain(0..).enumerate() {
            if (tried < count || !self.would_confuse(place)) && self.is_free(place, spans)? {
                self.assign(register, place);
                break;
            }
        }
        Ok(())
    }

    /// Where no block is waiting, a small frame can afford to leave each variable's place to it.
    fn would_confuse(&self, place: Place) -> bool {
        self.waiting == 0 && self.variable_places.unbounded_shr(place) & 1 == 1
    }

    /// Gives the blocks that want `register` their chance to place it.
    fn follow_wishes(&mut self, register: Virtual) -> Result<(), Exhausted> {
        let Candidate { consumer, producer, .. } = self.candidates[register.index()];
        let mut wishes = [consumer, producer];
        wishes.sort_by_key(|wish| Reverse(wish.map(|wish| self.wishes[wish].weight)));
        for wish in wishes.into_iter().flatten() {
            if self.candidates[register.index()].place.is_none() && self.waiting < LONGEST_WAIT {
                self.grant(wish)?;
            }
        }
        Ok(())
    }

    fn grant(&mut self, index: usize) -> Result<(), Exhausted> {
        if std::mem::replace(&mut self.is_started[index], true) {
            return Ok(());
        }
        let wish = &self.wishes[index];
        self.waiting += 1;
        self.place_surroundings(wish)?;
        self.waiting -= 1;

        let base = self.best_base(wish)?;
        self.bases[wish.statement] = base;
        for &member in &wish.members {
            if let Some(place) = self.fit(member, base)?
                && self.candidates[member.register.index()].place.is_none()
            {
                self.assign(member.register, place);
                if member.role == Role::Method {
                    self.occupy(base, member.register);
                    self.candidates[member.register.index()].is_double = true;
                }
            }
        }
        Ok(())
    }

    /// Places what must lie beneath the block or the calls that fill it, and what takes its result.
    fn place_surroundings(&mut self, wish: &'a Wish) -> Result<(), Exhausted> {
        for &survivor in self.lifetimes.survivors(wish.statement) {
            self.place(survivor)?;
        }
        for member in &wish.members {
            match member.role {
                Role::Output => self.follow_wishes(member.register)?,
                Role::Item => {}
                Role::Input | Role::Method => self.place_beneath_producer(member.register)?,
            }
        }
        Ok(())
    }

    fn place_beneath_producer(&mut self, register: Virtual) -> Result<(), Exhausted> {
        for &survivor in self.beneath_producer(register) {
            self.budget.spend(1)?;
            if self.body.is_variable(survivor) {
                self.place(survivor)?;
            }
        }
        Ok(())
    }

    fn beneath_producer(&self, register: Virtual) -> &'a [Virtual] {
        let producer = self.candidates[register.index()].producer;
        producer.map_or(&[], |wish| self.lifetimes.survivors(self.wishes[wish].statement))
    }

    /// The lowest place above those of `registers` that have one.
    fn above(&mut self, registers: &[Virtual]) -> Result<Place, Exhausted> {
        self.budget.spend(registers.len())?;
        let candidates = registers.iter().map(|register| &self.candidates[register.index()]);
        let tops = candidates.filter_map(|it| Some(it.place? + 1 + u32::from(it.is_double)));
        Ok(tops.max().unwrap_or(0))
    }

    fn best_base(&mut self, wish: &Wish) -> Result<Place, Exhausted> {
        let lowest = self.above(self.lifetimes.survivors(wish.statement))?;
        let highest = (self.frame.len() as Place + 1).min(lowest + BASES_TRIED);
        let mut bases: Vec<_> = (lowest..=highest.max(lowest)).collect();
        let mut floors = Vec::new();
        for member in &wish.members {
            let place = self.candidates[member.register.index()].place;
            let implied = place.and_then(|place| place.checked_add_signed(-member.offset));
            bases.extend(implied.filter(|&base| base > highest));
            let is_awaited = place.is_none() && member.role == Role::Input;
            floors.push(if is_awaited {
                self.above(self.beneath_producer(member.register))?
            } else {
                0
            });
        }
        let mut best = (u32::MAX, lowest);
        for base in bases {
            let mut cost = 0;
            for (&member, &floor) in wish.members.iter().zip(&floors) {
                if self.fit(member, base)?.is_none_or(|place| place < floor) {
                    cost += if member.role == Role::Method { METHOD_WORTH } else { 1 };
                }
            }
            best = best.min((cost, base));
            if cost == 0 {
                break;
            }
        }
        Ok(best.1)
    }

    /// The member's place in a block at `base`, if it is there already or can go there.
    fn fit(&mut self, member: Member, base: Place) -> Result<Option<Place>, Exhausted> {
        let Some(place) = base.checked_add_signed(member.offset) else { return Ok(None) };
        let spans = self.lifetimes.spans(member.register);
        let fits = match self.candidates[member.register.index()].place {
            Some(placed) => placed == place,
            None => {
                self.is_free(place, spans)?
                    && (member.role != Role::Method || self.is_free(base, spans)?)
            }
        };
        Ok(fits.then_some(place))
    }

    fn is_free(&mut self, place: Place, spans: &[Range<u32>]) -> Result<bool, Exhausted> {
        let Some(occupancy) = self.frame.get(place as usize) else { return Ok(true) };
        let free = spans.iter().take_while(|span| occupancy.is_free(span)).count();
        self.budget.spend(1 + free)?;
        Ok(free == spans.len())
    }

    fn assign(&mut self, register: Virtual, place: Place) {
        self.occupy(place, register);
        self.record(register, place);
    }

    fn record(&mut self, register: Virtual, place: Place) {
        self.candidates[register.index()].place = Some(place);
        self.variable_places |= u64::from(self.body.is_variable(register)).unbounded_shl(place);
    }

    fn occupy(&mut self, place: Place, during: Virtual) {
        let place = place as usize;
        self.frame.resize_with(self.frame.len().max(place + 1), Occupancy::default);
        self.frame[place].take(self.lifetimes.spans(during).iter().cloned());
    }
}
