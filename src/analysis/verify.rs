//! Reading and checking an answer that someone else gave.
