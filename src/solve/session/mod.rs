//! A trace: one engine that can be run, stepped, steered and rewound.
