//! Propositional formulas and their normal forms.
