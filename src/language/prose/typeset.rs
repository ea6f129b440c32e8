//! Any Unicode as ASCII for pdflatex. What it cannot set is shown as a code point.

use std::collections::BTreeSet;

use super::tex::{self, Reader};
use super::{accents, formula, symbols};
use crate::base::text::escape_controls;

const CODE_POINT: &str = "{\\footnotesize\\ttfamily[U+";
/// TeX reads lines of a limited length.
const LONGEST_LINE: usize = 2000;
const LONGEST_RUN: usize = 40;

/// Text in which `$` means nothing. Signs such as γ₂ and ℤ are still set as mathematics.
pub fn latex_literal(text: &str) -> String {
    let text: Vec<char> = escape_controls(text).chars().collect();
    let (mut code, mut place, mut line_start) = (String::new(), 0, 0);
    while place < text.len() {
        let is_sign = |at: &usize| is_mathematics(&text, *at);
        let count = (place..text.len())
            .take(LONGEST_RUN)
            .take_while(is_sign)
            .count();
        let run = String::from_iter(&text[place..place + count]);
        // A script that is not the first of its kind has to start a formula of its own.
        let mut lengths = run.char_indices().map(|(at, c)| at + c.len_utf8()).rev();
        let signs =
            lengths.find_map(|end| Some((formula::read(&run[..end])?, run[..end].chars().count())));
        let (piece, length) = match signs {
            Some((signs, length)) => (
                format!("${}$", tex::write(&signs, Reader::Pdflatex)),
                length,
            ),
            None => character(&text, place),
        };
        code += &piece;
        place += length;
        if code.len() - line_start > LONGEST_LINE {
            code += "%\n{}";
            line_start = code.len();
        }
    }
    code
}

/// The code points that stand for characters in this LaTeX.
pub fn unset_characters(latex: &str) -> BTreeSet<&str> {
    let after = latex.split(CODE_POINT).skip(1);
    after.filter_map(|rest| rest.split(']').next()).collect()
}

fn is_script(c: char) -> bool {
    symbols::raised(c).or(symbols::lowered(c)).is_some()
}

fn is_sign(c: char) -> bool {
    !c.is_ascii()
        && accents::command(c).is_none()
        && (is_script(c)
            || symbols::command_of(c).is_some()
            || symbols::lookalike(c).is_some()
            || symbols::font_of(c).is_some())
}

/// The g of g₂ counts too, but not the last letter of a word.
fn is_mathematics(text: &[char], place: usize) -> bool {
    let starts_a_word = || !text[..place].last().is_some_and(char::is_ascii_alphabetic);
    let has_a_script = || text.get(place + 1).is_some_and(|next| is_script(*next));
    is_sign(text[place]) || text[place].is_ascii_alphabetic() && starts_a_word() && has_a_script()
}

/// The code of what starts here, and how many characters that takes.
fn character(text: &[char], place: usize) -> (String, usize) {
    let (c, next) = (text[place], text.get(place + 1).copied());
    if let Some(accented) = next.and_then(|mark| accents::combined(c, mark)) {
        return (accented, 2);
    }
    let opens = || {
        text[..place]
            .last()
            .is_none_or(|before| " ([".contains(*before))
            && next.is_some_and(|next| next != ' ')
    };
    let code = match c {
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        // In text, this would come from a font that has to be generated first.
        '$' => "\\ensuremath{\\$}".into(),
        '`' => "\\`{}".into(),
        '"' => if opens() { "``" } else { "''" }.into(),
        '-' if next == Some('-') => "-{}".into(),
        '{' | '}' | '&' | '#' | '_' | '%' => format!("\\{c}"),
        _ if c.is_ascii() => c.into(),
        _ => accents::command(c)
            .unwrap_or_else(|| format!("{CODE_POINT}{:04X}]}}\\allowbreak{{}}", u32::from(c))),
    };
    (code, 1)
}
