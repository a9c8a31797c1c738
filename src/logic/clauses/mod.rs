//! Transformations of clause sets.
