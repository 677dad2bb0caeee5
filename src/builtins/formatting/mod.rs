//! What every type needs to show itself: a buffer within the limits, and format specifications.

pub mod output;
pub mod specification;
