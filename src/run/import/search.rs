//! Looking for a program's module in the folders of `sys.path`, or of a package's `__path__`.

use std::path::{Path, PathBuf};

use crate::run::load::{Language, Source};
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;
use crate::runtime::{Files, real_path};

/// A path, and what came of reading it.
pub type ModuleFile = (PathBuf, std::io::Result<Vec<u8>>);

pub enum Found {
    Library,
    File(ModuleFile),
    /// Its `__init__`, and its folder.
    Package(ModuleFile, PathBuf),
    /// A package with no `__init__`.
    Folders(Vec<PathBuf>),
}

pub fn first_search_path(vm: &mut Vm) -> Gc<List> {
    let home = vm.imports.home.as_ref().map(|home| home.1.to_string_lossy().into_owned());
    let home = home.map(|home| vm.string(&home).value());
    vm.list(home.as_slice())
}

pub fn search_path(vm: &mut Vm) -> Value {
    let (sys, name) = (vm.library_modules.get_name(vm.names.sys), vm.intern("path"));
    let path = sys.and_then(|sys| sys.cast::<Module>()?.globals.get_name(name));
    path.unwrap_or_else(|| first_search_path(vm).value())
}

pub fn search(
    vm: &mut Vm,
    folders: Value,
    name: &str,
    languages: &[Language],
) -> Result<Option<Found>> {
    /// Asking the system about a file takes about as long as this many instructions.
    const STEPS: u64 = 50;
    if name.is_empty() || name.contains(['/', '\\', '.', ':', '\0']) {
        return Ok(None);
    }
    let mut portions = Vec::new();
    for folder in vm.collect_tuple(folders)?.items().iter().filter_map(|it| it.cast_base::<Str>()) {
        vm.work(STEPS + (name.len() + folder.as_str().len()) as u64 / 8)?;
        let Some(place) = allowed(vm, Path::new(folder.as_str())).map(|it| it.join(name)) else {
            continue;
        };
        let is_folder = vm.host.has_folder(&place) && allowed(vm, &place).is_some();
        if is_folder && let Some(file) = read(vm, &place.join("__init__"), languages) {
            return Ok(Some(Found::Package(file, place)));
        } else if let Some(file) = read(vm, &place, languages) {
            return Ok(Some(Found::File(file)));
        }
        portions.extend(is_folder.then_some(place));
    }
    Ok((!portions.is_empty()).then_some(Found::Folders(portions)))
}

/// The folder in full. A program that may not open files imports only from within its own.
fn allowed(vm: &Vm, folder: &Path) -> Option<PathBuf> {
    let folder = vm.host.absolute(folder).ok()?;
    match vm.host.files {
        Files::Denied => real_path(&folder)
            .filter(|it| vm.imports.home.as_ref().is_some_and(|home| it.starts_with(&home.1))),
        _ => Some(folder),
    }
}

/// A file in the program's own folder is named as the program was.
fn read(vm: &mut Vm, stem: &Path, languages: &[Language]) -> Option<ModuleFile> {
    languages.iter().find_map(|language| {
        let path = stem.with_extension(language.extension());
        let read = vm.host.read_module(&path, Source::READ_LIMIT)?;
        let near = vm
            .imports
            .home
            .as_ref()
            .and_then(|(given, full)| Some(given.join(path.strip_prefix(full).ok()?)));
        Some((near.unwrap_or(path), read))
    })
}
