//! Formula and limboole files: parsing, normal forms, edits, editing features and the command line.

mod actions;
mod arguments;
mod cli;
mod errors;
mod examples;
mod features;
mod homework;
mod incremental;
mod indexed;
mod limits;
mod meaning;
mod minimal;
mod modelling;
mod notations;
mod oracle;
mod pasted;
mod readings;
mod rewriting;
mod templates;
mod workbench;
