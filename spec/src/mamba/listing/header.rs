//! The directives at the top of a code object. Those that the assembler can infer are left out.

use super::{Listing, is_identifier, quoted};
use crate::mamba::{Code, Signature, Translation};
use crate::outline::{Outline, Parameters};

impl Listing {
    pub(super) fn header(&mut self, label: &str, code: &Code) {
        let signature = &code.signature;
        let (star, star_star) = (u8::from(signature.star), u8::from(signature.star_star));
        let (without, with) = (signature.without_defaults(), signature.with_defaults);
        self.line(format!("{label}: ASSEMBLE {without} {with} {star} {star_star}"));

        let Some(metadata) = &code.metadata else {
            self.list("PARAMETERS", variables(&signature.names));
            return self.directive("ANONYMOUS", "");
        };
        let outline = &metadata.outline;
        self.parameters(signature, metadata.translation.as_ref().map(|_| outline));
        if outline.qualified_name != outline.name {
            self.directive(
                "NAME",
                &format!("{}, {}", quoted(&outline.name), quoted(&outline.qualified_name)),
            );
        } else if outline.name != label {
            self.directive("NAME", &quoted(&outline.name));
        }
        self.list("DOC", outline.documentation.as_deref().map(quoted));
        if let Some(translation) = &metadata.translation {
            self.translation(outline, translation);
        }
    }

    fn parameters(&mut self, signature: &Signature, outline: Option<&Outline>) {
        let is_implied = |outline: &&Outline| {
            outline.parameters == signature.parameters()
                && outline.parameter_names.starts_with(&signature.names)
        };
        let names =
            outline.filter(is_implied).map_or(&signature.names, |outline| &outline.parameter_names);
        self.list("PARAMETERS", variables(names));

        if let Some(outline) = outline.filter(|outline| !is_implied(outline)) {
            let Parameters { positional, positional_only, keyword_only, star, star_star } =
                outline.parameters;
            let counts =
                format!("{positional} {keyword_only} {} {}", u8::from(star), u8::from(star_star));
            let operands: Vec<_> =
                [counts].into_iter().chain(variables(&outline.parameter_names)).collect();
            self.directive("OUTLINE", &operands.join(", "));
            self.list("POSITIONAL", (positional_only != 0).then(|| positional_only.to_string()));
        }
    }

    fn translation(&mut self, outline: &Outline, translation: &Translation) {
        self.list("CELLS", variables(&outline.cell_variables));
        self.list("FREE", variables(&outline.free_variables));
        let homes = translation
            .variables
            .iter()
            .map(|(name, register)| format!("{} {register}", variable(name)));
        self.list("VARIABLES", homes);
        self.list("MAPPING", translation.class_namespace.map(|register| register.to_string()));
        for (keyword, is_set) in
            [("GENERATOR", outline.is_generator), ("EXPOSED", translation.exposes_locals)]
        {
            if is_set {
                self.directive(keyword, "");
            }
        }
    }
}

fn variable(name: &str) -> String {
    if is_identifier(name) { name.to_owned() } else { quoted(name) }
}

fn variables(names: &[String]) -> impl Iterator<Item = String> {
    names.iter().map(|name| variable(name))
}
