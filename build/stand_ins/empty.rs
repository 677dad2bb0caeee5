//! Stands in for a crate that `rustpython-pylib` names but does not use: see `Cargo.toml`.
