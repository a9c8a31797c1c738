//! Families of generated clause sets.
