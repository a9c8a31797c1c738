//! Formula and limboole files.
