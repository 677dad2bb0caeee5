//! One function inside the translator: its stages, its graph, the bits of its words, and its jar.

use mambavm_spec::diagnostic::{shorten, visible};
use mambavm_spec::mamba::{Code, Field, Instruction, JarOffset, Pickle};
use mambavm_translator::Pass;
use serde_json::{Value, json};

use super::work::{Pane, Work};
use crate::engine::Engine;
use crate::run::load::Error;
use crate::tools::{Stage, align, graph_picture, histories, unaligned};

/// How much of a constant is shown.
const CONSTANT_CHARACTERS: usize = 80;

/// Without a choice that the program still has, this is about the function with the most stages.
pub fn look(work: &Work, chosen: Option<usize>) -> Result<Value, Error> {
    let (unit, configuration) = (work.load()?, work.configuration(Engine::Register));
    let root = unit.mamba(configuration.translation())?;
    let mut all = match work.pane {
        Pane::Mamba => unaligned(&root).into_iter().map(|it| vec![(None, it)]).collect(),
        _ => histories(&unit, configuration)?,
    };
    all.retain(|history| history[0].1.register_path.is_some());
    let busiest = (0..all.len()).rev().max_by_key(|&index| all[index].len());
    let chosen = chosen.filter(|&index| index < all.len()).or(busiest).unwrap_or_default();
    let history = &all[chosen];
    let (_, last) = &history[history.len() - 1];
    // A pass may move a function within its jar and leave the words of that function as they were.
    let finished = match work.pane {
        Pane::Mamba => last.register_path.clone(),
        _ => align(&unit, configuration)?
            .into_iter()
            .find(|it| it.stack_path == last.stack_path)
            .and_then(|it| it.register_path),
    };
    let code = finished.into_iter().flatten().fold(&**root, code_in);
    Ok(json!({
        "titles": all.iter().map(|history| &*history[0].1.title).collect::<Value>(),
        "chosen": chosen,
        "stages": history.iter().map(stage).collect::<Value>(),
        "graph": graph_picture(last).map(|picture| picture.into_string()),
        "words": code.instructions.iter().copied().map(word).collect::<Value>(),
        "jar": code.jar.iter().map(pickle).collect::<Value>(),
        "jarBytes": code.jar.size(),
    }))
}

fn code_in(outer: &Code, position: usize) -> &Code {
    match outer.jar.iter().nth(position) {
        Some((_, Pickle::Code(code))) => code,
        _ => unreachable!("a path leads through code objects"),
    }
}

fn stage((pass, function): &Stage) -> Value {
    json!({
        "pass": pass.map(Pass::name),
        "words": function.words.iter().map(|word| word.line()).collect::<Value>(),
    })
}

fn word(instruction: Instruction) -> Value {
    let mut fields = Vec::new();
    instruction.each_field(|name, Field { shift, width }, value| {
        fields.push(json!({ "name": name, "shift": shift, "width": width, "value": value }));
    });
    json!({ "bits": instruction.encode(), "fields": fields })
}

fn pickle((offset, pickle): (JarOffset, &Pickle)) -> Value {
    let literal = || pickle.to_literal().map(|it| it.to_string()).unwrap_or_default();
    let (kind, value) = match pickle {
        Pickle::Integer(_) => ("Integer", literal()),
        Pickle::Long(_) => ("Long", literal()),
        Pickle::Float(_) => ("Float", literal()),
        Pickle::Complex { .. } => ("Complex", literal()),
        Pickle::String(_) => ("String", literal()),
        Pickle::Code(code) => {
            let name = code.metadata.as_ref().map(|it| visible(&it.outline.qualified_name));
            ("Code", name.unwrap_or_default())
        }
        Pickle::Indirection(target) => ("Indirection", format!("to offset {}", target.0)),
    };
    let value = shorten(&value, CONSTANT_CHARACTERS);
    json!({ "offset": offset.0, "bytes": pickle.size(), "kind": kind, "value": value })
}
