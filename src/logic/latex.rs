//! Names and text for LaTeX. The results are ASCII but for accented Latin letters, and compile with
//! pdflatex without any package. A character that has no glyph there appears as its code point.

/// A name for mathematics: `q_{1,2}` for `q[1,2]`, `x_{1}` for `x1`, `x_1` and `x₁`, and
/// `\mathit{rain\_fall}` for a word.
pub(crate) fn name(name: &str) -> String {
    let stem = name.trim_end_matches('\'');
    if stem.is_empty() {
        return word(name);
    }
    let primes = &name[stem.len()..];
    match indexed(stem) {
        Some((head, indices)) => {
            let indices: Vec<String> = indices.iter().map(|index| word(index)).collect();
            format!("{}_{{{}}}{primes}", word(head), indices.join(","))
        }
        None => word(stem) + primes,
    }
}

/// What comes before a name's indices, and those.
fn indexed(name: &str) -> Option<(&str, Vec<String>)> {
    let listed = [("_{", '}'), ("[", ']'), ("(", ')')].into_iter().find_map(|(open, close)| {
        let (head, list) = name.strip_suffix(close)?.split_once(open)?;
        let indices: Vec<String> = list.split(',').map(|index| index.trim().to_owned()).collect();
        let is_plain = !list.contains(['[', ']', '(', ')', '{', '}']);
        (is_plain && indices.iter().all(|index| !index.is_empty())).then_some((head, indices))
    });
    let numbered = || {
        let head = name.trim_end_matches(|it: char| digit(it).is_some() || it == '_');
        let tail = &name[head.len()..];
        let numbers = tail.strip_prefix('_').unwrap_or(tail).split('_');
        let numbers: Vec<String> =
            numbers.map(|number| number.chars().filter_map(digit).collect()).collect();
        numbers.iter().all(|number| !number.is_empty()).then_some((head, numbers))
    };
    listed.or_else(numbered).filter(|(head, _)| !head.is_empty())
}

/// The plain form of a digit or a subscript digit.
fn digit(character: char) -> Option<char> {
    match character {
        '0'..='9' => Some(character),
        '₀'..='₉' => char::from_digit(character as u32 - '₀' as u32, 10),
        _ => None,
    }
}

/// One symbol of mathematics that reads as `word`.
pub(crate) fn word(word: &str) -> String {
    let mut characters = word.chars();
    match (characters.next(), characters.next()) {
        (Some(only), None) if only.is_ascii_alphabetic() => return word.to_owned(),
        (Some(only), None) if let Some(letter) = greek(only) => return format!("{{{letter}}}"),
        _ => {}
    }
    let unsigned = word.strip_prefix('-').unwrap_or(word);
    if !unsigned.is_empty() && unsigned.bytes().all(|byte| byte.is_ascii_digit()) {
        word.to_owned()
    } else if word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        format!("\\mathit{{{}}}", word.replace('_', "\\_"))
    } else {
        format!("\\textit{{{}}}", text(word))
    }
}

/// Any text for LaTeX's text mode, on one line. Logical symbols become mathematics.
pub(crate) fn text(text: &str) -> String {
    let mut escaped = String::new();
    let (mut previous, mut characters) = (' ', text.chars().peekable());
    while let Some(character) = characters.next() {
        let is_sign = character == '-'
            && !previous.is_alphanumeric()
            && characters.peek().is_some_and(char::is_ascii_digit);
        if is_sign {
            escaped.push_str("\\ensuremath{-}");
        } else if let Some(math) = symbol(character).or_else(|| greek(character)) {
            escaped.push_str(&format!("\\ensuremath{{{math}}}"));
        } else {
            push_glyph(&mut escaped, character);
        }
        previous = character;
    }
    escaped
}

fn push_glyph(escaped: &mut String, character: char) {
    let glyph = match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        // In braces, these neither form ligatures nor read as an option of the command before them.
        '-' | '`' | '[' | ']' | '*' => format!("{{{character}}}"),
        '"' | '^' | '~' => format!("\\texttt{{\\char{}}}", character as u32),
        '“' => "{``}".to_owned(),
        '”' => "{''}".to_owned(),
        '‘' => "{`}".to_owned(),
        '’' => "{'}".to_owned(),
        '–' => "{--}".to_owned(),
        '—' => "{---}".to_owned(),
        '…' => "\\dots{}".to_owned(),
        _ if character.is_whitespace() => " ".to_owned(),
        _ if character.is_ascii_graphic() || is_accented_latin(character) => character.to_string(),
        _ if let Some(digit) = digit(character) => format!("\\ensuremath{{{{}}_{digit}}}"),
        _ => format!("\\texttt{{<U+{:04X}>}}", character as u32),
    };
    escaped.push_str(&glyph);
}

/// The letters that LaTeX composes in its default font encoding.
fn is_accented_latin(character: char) -> bool {
    matches!(character, 'À'..='ž') && !"Ð×Þð÷þĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(character)
}

fn symbol(character: char) -> Option<&'static str> {
    Some(match character {
        '\\' => "\\backslash",
        '<' => "<",
        '>' => ">",
        '|' => "|",
        '\'' | '′' => "{}'",
        '¬' => "\\neg",
        '∧' => "\\land",
        '∨' => "\\lor",
        '⊕' => "\\oplus",
        '→' => "\\to",
        '←' => "\\leftarrow",
        '↔' => "\\leftrightarrow",
        '⇒' => "\\Rightarrow",
        '⇔' => "\\Leftrightarrow",
        '⊃' => "\\supset",
        '≡' => "\\equiv",
        '∼' => "\\sim",
        '↑' => "\\uparrow",
        '↓' => "\\downarrow",
        '⊤' => "\\top",
        '⊥' | '□' => "\\bot",
        '⊢' => "\\vdash",
        '⊨' => "\\models",
        '∅' => "\\emptyset",
        '∪' => "\\cup",
        '≤' => "\\le",
        '≥' => "\\ge",
        '≠' => "\\ne",
        '−' => "-",
        '±' => "\\pm",
        '×' => "\\times",
        '·' => "\\cdot",
        _ => return None,
    })
}

/// The letter that a command such as `\alpha` stands for.
pub(crate) fn greek_letter(command: &str) -> Option<char> {
    ('Α'..='ω').chain(['ϕ', 'ϵ']).find(|&letter| greek(letter) == Some(command))
}

/// The command for a Greek letter.
pub(crate) fn greek(character: char) -> Option<&'static str> {
    // In the order of Unicode, from α to ω and from Α to Ω. The latter range has one gap.
    const SMALL: &str = "\\alpha \\beta \\gamma \\delta \\varepsilon \\zeta \\eta \\theta \\iota \
        \\kappa \\lambda \\mu \\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\varphi \
        \\chi \\psi \\omega";
    const CAPITAL: &str = "\\mathrm{A} \\mathrm{B} \\Gamma \\Delta \\mathrm{E} \\mathrm{Z} \
        \\mathrm{H} \\Theta \\mathrm{I} \\mathrm{K} \\Lambda \\mathrm{M} \\mathrm{N} \\Xi \
        \\mathrm{O} \\Pi \\mathrm{P} ? \\Sigma \\mathrm{T} \\Upsilon \\Phi \\mathrm{X} \\Psi \\Omega";
    let (letters, first) = match character {
        'α'..='ω' => (SMALL, 'α'),
        'Α'..='Ρ' | 'Σ'..='Ω' => (CAPITAL, 'Α'),
        'ϕ' => return Some("\\phi"),
        'ϵ' => return Some("\\epsilon"),
        _ => return None,
    };
    letters.split(' ').nth(character as usize - first as usize)
}
