//! How the verdict is shown.

mod findings;
mod labels;
mod listing;

pub use findings::findings;
pub use labels::{lenses, status};
pub use listing::{literal_list, value_lines};
