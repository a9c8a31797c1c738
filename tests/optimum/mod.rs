//! Optima, correction sets, cardinality, quantifiers and checked answers, against truth tables and
//! peer solvers.

mod cardinality;
mod clausify;
mod constraints;
mod corpus;
mod correction;
mod optimize;
mod quantifiers;
mod verify;
