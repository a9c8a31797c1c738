//! Craig interpolation.
