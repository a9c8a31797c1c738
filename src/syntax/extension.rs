//! What the name of a file says about its content.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extension {
    /// The extension of a DIMACS dialect whose clauses have no weights.
    Cnf,
    Wcnf,
    /// The extension of a clausal proof, which can look like a DIMACS file without its header.
    Proof,
    Formula,
    Limboole,
    Other,
}

impl Extension {
    /// In upper or lower case, and under that of an archive.
    pub(super) fn of(file_name: &str) -> Extension {
        let name = file_name.to_ascii_lowercase();
        let unpacked = [".gz", ".xz", ".bz2"].iter().find_map(|packed| name.strip_suffix(packed));
        match unpacked.unwrap_or(&name).rsplit_once('.').map_or("", |(_, extension)| extension) {
            "cnf" | "dimacs" | "xcnf" | "pcnf" | "qdimacs" | "icnf" | "gcnf" | "knf" => {
                Extension::Cnf
            }
            "wcnf" => Extension::Wcnf,
            "drat" | "drup" | "rup" | "lrat" | "frat" => Extension::Proof,
            "formula" => Extension::Formula,
            "boole" | "limboole" => Extension::Limboole,
            _ => Extension::Other,
        }
    }
}
