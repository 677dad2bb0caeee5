//! Two virtual machines for casm.
