//! A formula's syntax tree and its conversion, step by step.
