//! Verdicts from CaDiCaL and other solvers, and the reasons behind them.
