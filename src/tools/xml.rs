//! Keeping a program's words from being read as markup.

use mambavm_spec::diagnostic::visible;

/// Text that is safe in an element or in an attribute. XML has no way to write a control character.
pub fn escaped(text: &str) -> String {
    let lines: Vec<_> = text.split('\n').map(visible).collect();
    let entities =
        [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;"), ("\n", "&#10;")];
    entities.iter().fold(lines.join("\n"), |text, (plain, entity)| text.replace(plain, entity))
}
