//! Text in figures: made printable, broken into lines, and escaped for XML.

/// The text with a visible stand-in for each character that XML or a line of a file cannot hold.
pub(super) fn printable(text: &str) -> String {
    let shown = |character: char| match character {
        _ if character.is_whitespace() => ' ',
        _ if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') => '\u{fffd}',
        _ => character,
    };
    text.chars().map(shown).collect()
}

/// Lines of about `width` characters. Only a word of more than twice as many is broken.
pub(super) fn wrapped(text: &str, width: usize) -> Vec<String> {
    let (mut lines, mut length) = (Vec::<String>::new(), 0);
    for word in text.split_whitespace() {
        let characters: Vec<char> = word.chars().collect();
        for piece in characters.chunks(2 * width) {
            match lines.last_mut() {
                Some(line) if length + piece.len() < width => {
                    line.extend([' '].iter().chain(piece));
                    length += 1 + piece.len();
                }
                _ => {
                    lines.push(piece.iter().collect());
                    length = piece.len();
                }
            }
        }
    }
    lines
}

pub(super) fn xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// About how many ems a character takes in a proportional font, erring on the wide side.
pub(super) fn ems(character: char) -> f64 {
    match character {
        ' ' | '.' | ',' | ':' | ';' | '(' | ')' | '[' | ']' | 'i' | 'j' | 'l' => 0.38,
        'm' | 'w' | 'M' | 'W' | '%' | '@' => 0.98,
        'a'..='z' | '0'..='9' | '_' => 0.62,
        // From here on, most scripts have square characters.
        '\u{2e80}'.. => 1.05,
        _ => 0.82,
    }
}
