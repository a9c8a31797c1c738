//! The kinds of count, as the Model Counting Competition names them in a `c t` line.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Task {
    pub is_projected: bool,
    pub is_weighted: bool,
}

impl Task {
    pub(super) fn named(word: &str) -> Option<Task> {
        let (is_projected, is_weighted) = match &*word.to_ascii_lowercase() {
            "mc" => (false, false),
            "pmc" => (true, false),
            "wmc" => (false, true),
            "pwmc" | "wpmc" => (true, true),
            _ => return None,
        };
        Some(Task { is_projected, is_weighted })
    }

    pub fn name(self) -> &'static str {
        match (self.is_projected, self.is_weighted) {
            (false, false) => "mc",
            (true, false) => "pmc",
            (false, true) => "wmc",
            (true, true) => "pwmc",
        }
    }
}
