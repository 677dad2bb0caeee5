//! Each casm function of a file, with the Mamba code that it became.

use mambavm_spec::casm::Function;
use mambavm_spec::mamba::{Code, Legend, Pickle};
use mambavm_translator::{SourceMap, Translated};

use super::MambaNames;

/// One function in both languages.
pub struct Counterparts<'a> {
    pub function: &'a Function,
    pub code: &'a Code,
    pub map: &'a SourceMap,
    /// The `Body::path` of `function` on the stack engine.
    pub stack_path: Vec<usize>,
    /// The `Body::path` of `code` on the register engine.
    pub register_path: Vec<usize>,
}

/// Each function comes before those inside it. One that nothing loads has no code, and is left out.
pub fn counterparts<'a>(start: &'a Function, translated: &'a Translated) -> Vec<Counterparts<'a>> {
    let mut all = Vec::new();
    let mut waiting = vec![Counterparts {
        function: start,
        code: &translated.code,
        map: &translated.map,
        stack_path: Vec::new(),
        register_path: Vec::new(),
    }];
    while let Some(outer) = waiting.pop() {
        waiting.extend((0..outer.map.functions.len()).rev().filter_map(|it| outer.inner(it)));
        all.push(outer);
    }
    all
}

impl<'a> Counterparts<'a> {
    fn inner(&self, index: usize) -> Option<Self> {
        let (map, jar) = (&self.map.functions[index], &self.code.jar);
        let offset = match jar.get(map.offset?)? {
            &Pickle::Indirection(far) => far,
            _ => map.offset?,
        };
        let Pickle::Code(code) = jar.get(offset)? else { return None };
        Some(Self {
            function: &self.function.functions[index],
            code,
            map,
            stack_path: [&self.stack_path, &[index][..]].concat(),
            register_path: [&self.register_path, &[jar.position(offset)?][..]].concat(),
        })
    }

    /// `constants` is the `Legend::of_file`.
    pub fn names(&self, constants: &'a Legend) -> MambaNames<'a> {
        MambaNames { code: self.code, legend: constants, origin: Some((self.function, self.map)) }
    }
}
