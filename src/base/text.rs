//! Text from strangers, with its control characters escaped, and the nearest spelling of a name.

use unicode_width::UnicodeWidthChar;

/// Control characters, and the marks that reorder or hide the text around them.
pub fn is_hostile(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// One line that a terminal shows and does not obey.
pub fn escape_controls(text: &str) -> String {
    let shown = |c: char| match c {
        _ if c.is_whitespace() => ' ',
        _ if is_hostile(c) => '?',
        _ => c,
    };
    text.chars().map(shown).collect()
}

/// An escaped line, cut short enough to quote in a message.
pub fn quoted(text: &str) -> String {
    const MOST: usize = 48;
    let start: String = text.chars().take(MOST).collect();
    format!(
        "`{}{}`",
        escape_controls(&start),
        if start.len() < text.len() { "..." } else { "" }
    )
}

pub const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The ASCII digit that a raised or lowered one stands for.
pub fn digit_in(script: &[char; 10], c: char) -> Option<char> {
    script
        .iter()
        .position(|digit| *digit == c)
        .map(|value| char::from(b'0' + value as u8))
}

/// The hyphen and the signs that word processors put in its place.
pub fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '–' | '‐' | '‑' | '‒' | '—' | '－')
}

/// The nearest thing in plain ASCII, on one line.
pub fn ascii(text: &str) -> String {
    let mut plain = String::new();
    let mut raised = false;
    for c in text.chars() {
        let superscript = digit_in(&SUPERSCRIPTS, c).or((c == '⁻').then_some('-'));
        if superscript.is_some() && !raised {
            plain.push('^');
        }
        raised = superscript.is_some();
        match superscript.or(digit_in(&SUBSCRIPTS, c)) {
            Some(digit) => plain.push(digit),
            None if c.is_whitespace() => plain.push(' '),
            None if c.is_ascii_graphic() => plain.push(c),
            None if c.width() == Some(0) && !is_hostile(c) => {}
            None => plain.push_str(match c {
                '×' => "x",
                '·' => "*",
                '≠' => "!=",
                '≤' => "<=",
                '≥' => ">=",
                '…' => "...",
                '→' => "->",
                '│' => "|",
                '←' => "<-",
                '↑' => "^",
                '↓' => "v",
                '✓' => "ok",
                '✗' => "!!",
                '•' => "*",
                '⟨' => "<",
                '⟩' | '▸' | '›' => ">",
                '⋯' => "...",
                'γ' => "gamma",
                '‘' | '’' => "'",
                '“' | '”' => "\"",
                _ if is_minus(c) => "-",
                _ => deunicode::deunicode_char(c)
                    .filter(|_| c.is_alphabetic())
                    .unwrap_or("?"),
            }),
        }
    }
    plain
}

/// The candidate that a misspelt name most likely means.
pub fn nearest<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    let name: String = name.chars().take(80).flat_map(char::to_lowercase).collect();
    let short = candidates
        .into_iter()
        .filter(|candidate| candidate.len() <= 80);
    let distances = short.map(|c| (strsim::damerau_levenshtein(&name, &c.to_lowercase()), c));
    let (distance, best) = distances.min_by_key(|(distance, _)| *distance)?;
    let length = name.chars().count();
    (distance <= length.div_ceil(3) && distance < length).then_some(best)
}

/// "1 step", "2 steps".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
