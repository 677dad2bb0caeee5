//! From loaded code back to the file that it came from.

use std::cell::OnceCell;
use std::path::Path;
use std::rc::Rc;

use mambavm_spec::mamba::{self, Legend, Pickle};
use mambavm_translator::{Settings, Translated};
use rustc_hash::FxHashMap;

use super::listing::{Form, Listing};
use crate::engine::Engine;
use crate::run::load::{Content, Role, Source, Unit};
use crate::runtime::Vm;
use crate::runtime::execution::{Code, SourceFile};
use crate::runtime::heap::Gc;
use crate::tools::{Counterparts, counterparts};

/// Its files are never freed: like their code, they are needed until the program ends.
#[derive(Default)]
pub struct Catalogue {
    /// Those of every run so far.
    known: Vec<&'static File>,
    files: Vec<(Rc<SourceFile>, &'static File)>,
    listings: FxHashMap<Gc<Code>, Rc<Listing>>,
}

pub struct File {
    /// What tracebacks call it.
    source_name: String,
    pub unit: Unit,
    settings: Settings,
    translated: OnceCell<Option<Translated>>,
    counterparts: OnceCell<FxHashMap<Vec<usize>, Counterparts<'static>>>,
    lines: OnceCell<Vec<String>>,
    labels: OnceCell<Vec<mamba::Label>>,
}

impl Catalogue {
    /// Takes over the files that have been loaded since the last time, and tells if there are any.
    pub fn update(&mut self, vm: &mut Vm) -> bool {
        let (settings, count) = (vm.imports.configuration.translation(), self.files.len());
        for (source, unit) in vm.imports.watched.drain(..) {
            let is_same = |it: &&File| (&it.unit.name, &it.unit.text) == (&unit.name, &unit.text);
            let file = self.known.iter().copied().find(is_same).unwrap_or_else(|| {
                let (translated, counterparts, lines, labels) = Default::default();
                let source_name = source.name.clone();
                let file =
                    File { source_name, unit, settings, translated, counterparts, lines, labels };
                self.known.push_mut(Box::leak(Box::new(file)))
            });
            self.files.push((source, file));
        }
        self.files.len() > count
    }

    /// For the same program on another machine. Its functions keep their identities.
    pub fn for_next_run(self) -> Self {
        Self { known: self.known, ..Self::default() }
    }

    pub fn listing(&mut self, code: Gc<Code>) -> Rc<Listing> {
        let make = || {
            let file = self.files.iter().find(|it| Rc::ptr_eq(&it.0, &code.file)).map(|it| it.1);
            let form = file.and_then(|file| file.form(code)).unwrap_or(Form::Unknown);
            Rc::new(Listing::new(code, file, form))
        };
        Rc::clone(self.listings.entry(code).or_insert_with(make))
    }
}

impl File {
    fn form(&'static self, code: Gc<Code>) -> Option<Form> {
        let path = code.body.path();
        let (root, code, origin) = match (&self.unit.content, code.engine) {
            (Content::Casm(start), Engine::Stack) => {
                let function = path.iter().try_fold(&**start, |it, &index| it.functions.get(index));
                return function.map(Form::Casm);
            }
            (Content::Casm(start), Engine::Register) => {
                // Translating again gives the same code, and this time its map is kept.
                let translated =
                    self.translated.get_or_init(|| self.unit.translate(self.settings).ok());
                let translated = translated.as_ref()?;
                let all = self.counterparts.get_or_init(|| {
                    let all = counterparts(start, translated).into_iter();
                    all.map(|it| (it.register_path.clone(), it)).collect()
                });
                let &Counterparts { code, function, map, .. } = all.get(path)?;
                (&translated.code, code, Some((function, map)))
            }
            (Content::Mamba(root), Engine::Register) => {
                (&**root, path.iter().try_fold(&***root, |code, &at| nested(code, at))?, None)
            }
            (Content::Mamba(_), Engine::Stack) => return None,
        };
        let constants = Legend::of_file(root);
        let legend = if origin.is_some() { constants } else { constants.with_variables(code) };
        Some(Form::Mamba { code, legend, origin })
    }

    /// The file is Mamba code.
    pub fn assembly_labels(&self) -> &[mamba::Label] {
        self.labels.get_or_init(|| mamba::labels(&self.unit.text))
    }

    /// The text that line numbers refer to. For Mamba code that names another file as its source,
    /// that is looked for beside it.
    pub fn lines(&self) -> &[String] {
        let beside = || {
            let name = Path::new(&self.source_name).file_name()?;
            let path = Some(self.unit.directory.as_ref()?.join(name)).filter(|it| it.is_file())?;
            Some(Source::read(&path).ok()?.load(Role::Imported).ok()?.text)
        };
        self.lines.get_or_init(|| {
            let is_own = self.source_name == self.unit.name;
            let text = if is_own { self.unit.text.clone() } else { beside().unwrap_or_default() };
            text.lines().map(str::to_owned).collect()
        })
    }
}

fn nested(code: &mamba::Code, position: usize) -> Option<&mamba::Code> {
    match code.jar.iter().nth(position)? {
        (_, Pickle::Code(inner)) => Some(inner),
        _ => None,
    }
}
