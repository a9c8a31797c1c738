//! Users' text for Markdown.

/// Escapes only what could be read as markup where it stands, since some editors show the
/// backslashes.
pub(crate) fn escaped(text: &str) -> String {
    let text = text.trim();
    let mut result = String::with_capacity(text.len());
    for (index, character) in text.char_indices() {
        let (before, after) = (&text[..index], &text[index + character.len_utf8()..]);
        let ends_word = before.ends_with(char::is_alphanumeric);
        let starts_word = after.starts_with(char::is_alphanumeric);
        let ends_marker = after.is_empty() || after.starts_with(char::is_whitespace);
        let is_markup = match character {
            '\\' | '`' | '*' | '[' | ']' | '|' | '~' | '$' | '<' => true,
            '_' => !(ends_word && starts_word),
            '&' => starts_word || after.starts_with('#'),
            '#' | '>' => index == 0,
            '-' | '+' => index == 0 && !starts_word,
            // Bare addresses become links, and `1.` starts a list.
            ':' => after.starts_with("//"),
            '@' => ends_word && starts_word && after.contains('.'),
            '.' if before.ends_with("www") => true,
            '.' | ')' => ends_marker && index > 0 && before.bytes().all(|b| b.is_ascii_digit()),
            _ => false,
        };
        if is_markup {
            result.push('\\');
        }
        result.push(if character.is_control() { ' ' } else { character });
    }
    result
}
