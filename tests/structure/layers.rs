//! Imports point one way: see `docs/architecture.md`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::{Source, files_where, sources};

/// From the bottom up.
const LAYERS: [&str; 9] =
    ["runtime", "builtins", "library", "engine", "run", "tools", "api", "playground", "cli"];

/// The modules that a file is in, and its own.
fn module_of(source: &Source) -> Vec<String> {
    let path = source.path.with_extension("");
    let names = path.iter().skip(1).map(|name| name.to_str().unwrap().to_owned());
    names.filter(|name| name != "mod").collect()
}

/// Each path that starts here, with any braces multiplied out. It takes what it reads.
fn expand(text: &mut &str) -> Vec<Vec<String>> {
    *text = text.trim_start();
    if let Some(rest) = text.strip_prefix('{') {
        *text = rest;
        let mut paths = Vec::new();
        loop {
            paths.extend(expand(text));
            let end = text.find([',', '}']).unwrap();
            let is_last = text[end..].starts_with('}');
            *text = &text[end + 1..];
            if is_last {
                return paths;
            }
        }
    }
    let (name, rest) =
        text.split_at(text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap());
    *text = rest.strip_prefix("::").unwrap_or(rest);
    let tails = if rest.starts_with("::") { expand(text) } else { vec![Vec::new()] };
    tails.into_iter().map(|tail| [vec![name.to_owned()], tail].concat()).collect()
}

/// Every path in a file that starts with `crate` or `super`, from the crate's root.
fn paths_in(source: &Source) -> Vec<Vec<String>> {
    let starts = ["crate::", "super::"].into_iter().flat_map(|it| source.code.match_indices(it));
    let starts = starts.filter(|&(start, _)| !source.code[..start].ends_with("::"));
    let resolve = |path: Vec<String>| {
        path.into_iter().fold(module_of(source), |mut module, name| {
            match &*name {
                "crate" => module.clear(),
                "super" => _ = module.pop(),
                _ => module.push(name),
            }
            module
        })
    };
    starts.flat_map(|(start, _)| expand(&mut &source.code[start..])).map(resolve).collect()
}

/// For each folder in `parent`, the others there that it names.
fn imports_among(parent: &[&str]) -> BTreeMap<String, BTreeSet<String>> {
    let directory = Path::new("src").join(parent.join("/"));
    let folder_of = |path: &[String]| {
        let name = path.get(parent.len()).filter(|_| path[..parent.len()] == *parent)?;
        (!name.is_empty() && directory.join(name).is_dir()).then(|| name.clone())
    };
    let mut imports = BTreeMap::<_, BTreeSet<_>>::new();
    for source in sources(&directory) {
        let Some(own) = folder_of(&module_of(&source)) else { continue };
        let named = paths_in(&source).into_iter().filter_map(|path| folder_of(&path));
        imports.entry(own.clone()).or_default().extend(named.filter(|other| *other != own));
    }
    imports
}

#[test]
fn a_layer_names_only_those_below_it() {
    let height = |layer: &str| LAYERS.iter().position(|&it| it == layer).expect(layer);
    let imports = imports_among(&[]);
    assert!(imports["engine"].contains("runtime"));
    for (layer, named) in imports {
        let above: Vec<_> = named.iter().filter(|other| height(other) > height(&layer)).collect();
        assert!(above.is_empty(), "{layer} names {above:?}");
    }
}

/// `runtime` is one unit: a value may be an object, which is on the heap, which traces values.
#[test]
fn the_folders_within_a_layer_import_in_no_circle() {
    for layer in &LAYERS[1..] {
        let mut left = imports_among(&[layer]);
        let is_settled = |left: &BTreeMap<_, _>, named: &BTreeSet<String>| {
            named.iter().all(|other| !left.contains_key(other))
        };
        while let Some((folder, _)) = left.iter().find(|(_, named)| is_settled(&left, named)) {
            left.remove(&folder.clone());
        }
        assert!(left.is_empty(), "a circle in {layer}: {left:#?}");
    }
}

#[test]
fn only_the_runtime_gives_the_machine_methods() {
    let files = files_where(|code| code.contains("impl Vm {"));
    assert!(!files.is_empty());
    assert!(files.iter().all(|path| path.starts_with("src/runtime")), "{files:?}");
}

#[test]
fn only_the_host_and_the_front_doors_reach_the_system() {
    let reaches = |code: &str| {
        ["std::fs", "std::thread", "Instant", "SystemTime", "std::process", "libc::", "rustix::"]
            .iter()
            .any(|name| code.contains(name))
    };
    let core = &LAYERS[..5];
    let is_core =
        |path: &Path| core.iter().any(|layer| path.starts_with(Path::new("src").join(layer)));
    let mut files = files_where(reaches);
    assert!(files.iter().any(|path| path.starts_with("src/runtime/host")));
    files.retain(|path| is_core(path) && !path.starts_with("src/runtime/host"));
    assert!(files.is_empty(), "{files:?}");
}
