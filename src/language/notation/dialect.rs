//! How each atom is spelt.

use std::borrow::Cow;

use ibig::UBig;

use super::latex::latex_text;
use super::{Atom, Math, ascii_name, latex_name};
use crate::base::text::{SUBSCRIPTS, SUPERSCRIPTS, ascii};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Unicode,
    /// The syntax of expressions, which is GAP's too.
    Ascii,
    Latex,
    Python,
}

/// Python refuses decimal literals of more than 4300 digits.
const PYTHON_DIGITS: usize = 4000;

impl Dialect {
    pub fn write(self, math: &Math) -> String {
        math.0
            .iter()
            .map(|piece| self.spell(&piece.atom, usize::MAX))
            .collect()
    }

    /// Prose in this dialect.
    pub fn prose(self, text: &str) -> String {
        match self {
            Dialect::Unicode => text.to_string(),
            Dialect::Latex => latex_text(text),
            Dialect::Ascii | Dialect::Python => ascii(text),
        }
    }

    /// Numbers with more than `digits` digits are elided in the middle.
    pub fn spell(self, atom: &Atom, digits: usize) -> Cow<'static, str> {
        let by_dialect = |unicode, ascii, latex| match self {
            Dialect::Unicode => Cow::Borrowed(unicode),
            Dialect::Ascii | Dialect::Python => Cow::Borrowed(ascii),
            Dialect::Latex => Cow::Borrowed(latex),
        };
        match atom {
            Atom::Generator(g) => self.subscripted("g", &[g.number()]).into(),
            Atom::Constant(triple) => self.subscripted("t", &triple.numbers()).into(),
            Atom::Symbol(letter, indices) if self == Dialect::Latex && !letter.is_ascii() => {
                match indices.is_empty() {
                    true => format!("{} ", latex_sign(letter)).into(),
                    false => self.subscripted(&latex_sign(letter), indices).into(),
                }
            }
            Atom::Symbol(letter, indices) => self.subscripted(letter, indices).into(),
            Atom::Name(name) => match self {
                Dialect::Unicode => name.clone().into(),
                Dialect::Latex => latex_name(name).into(),
                Dialect::Ascii | Dialect::Python => ascii_name(name).into(),
            },
            Atom::Digits(all) if self == Dialect::Python && all.len() > PYTHON_DIGITS => {
                format!("{:#x}", all.parse::<UBig>().unwrap_or_default()).into()
            }
            Atom::Digits(all) => self.prose(&elided(all, digits)).into(),
            Atom::Exponent(exponent) => self.raised(exponent, digits).into(),
            Atom::Identity => by_dialect("id", "id", "1"),
            Atom::Integers => by_dialect("Z", "Z", "\\mathbf{Z}"),
            Atom::Negative => by_dialect("−", "-", "-"),
            Atom::Plus => " + ".into(),
            Atom::Minus => by_dialect(" − ", " - ", " - "),
            Atom::Beside => by_dialect("", "*", " "),
            Atom::Then => by_dialect(" ", "*", " "),
            Atom::Gap => by_dialect("·", "*", "\\, "),
            Atom::Dot => by_dialect("·", "*", " \\cdot "),
            Atom::Cross => by_dialect(" × ", " x ", " \\times "),
            Atom::Over => "/".into(),
            Atom::Equals => " = ".into(),
            Atom::Differs => by_dialect(" ≠ ", " != ", " \\ne "),
            Atom::Aside => by_dialect("   ", "   ", "\\quad "),
            Atom::Ellipsis => by_dialect("…", "...", "\\ldots"),
            Atom::Comma => ", ".into(),
            Atom::Bracket('⟨') => by_dialect("⟨", "<", "\\langle "),
            Atom::Bracket('⟩') => by_dialect("⟩", ">", "\\rangle "),
            Atom::Bracket(bracket) => self.prose(&bracket.to_string()).into(),
            Atom::Text(text) if self == Dialect::Latex => {
                format!("\\text{{{}}}", latex_text(text)).into()
            }
            Atom::Text(text) => self.prose(text).into(),
        }
    }

    fn subscripted(self, letter: &str, indices: &[usize]) -> String {
        let separator = match self {
            _ if indices.iter().all(|index| *index < 10) => "",
            Dialect::Ascii | Dialect::Python => "_",
            Dialect::Unicode | Dialect::Latex => ",",
        };
        let index = indices
            .iter()
            .map(usize::to_string)
            .collect::<Vec<_>>()
            .join(separator);
        match self {
            Dialect::Unicode => letter
                .chars()
                .chain(in_script(&SUBSCRIPTS, &index))
                .collect(),
            Dialect::Latex if index.len() > 1 => format!("{letter}_{{{index}}}"),
            Dialect::Latex if index.len() == 1 => format!("{letter}_{index}"),
            _ => self.prose(letter) + &index,
        }
    }

    fn raised(self, exponent: &Math, digits: usize) -> String {
        let inner: String = exponent
            .0
            .iter()
            .map(|piece| self.spell(&piece.atom, digits))
            .collect();
        let is_whole = exponent.is_integer() && !inner.contains('(');
        match self {
            Dialect::Latex => format!("^{{{inner}}}"),
            Dialect::Python => format!("**{inner}"),
            Dialect::Unicode if is_whole && inner.len() <= 12 => {
                in_script(&SUPERSCRIPTS, &inner).collect()
            }
            _ if exponent.is_integer() || exponent.0.len() == 1 => format!("^{inner}"),
            _ => format!("^({inner})"),
        }
    }
}

fn latex_sign(sign: &str) -> Cow<'static, str> {
    Cow::Borrowed(match sign {
        "γ" => "\\gamma",
        "∞" => "\\infty",
        "↦" => "\\mapsto",
        "∣" => "\\mid",
        "∈" => "\\in",
        "≅" => "\\cong",
        _ => return latex_text(sign).into(),
    })
}

fn in_script<'t>(script: &'static [char; 10], text: &'t str) -> impl Iterator<Item = char> + 't {
    text.chars().map(|c| match c.to_digit(10) {
        Some(digit) => script[digit as usize],
        None if c == '−' => '⁻',
        None => c,
    })
}

/// The digits, or if there are more than `most`, the first and last few and their number.
fn elided(digits: &str, most: usize) -> Cow<'_, str> {
    let count = format!("({} digits)", digits.len());
    let kept = (most.saturating_sub(count.len() + 1) / 2).max(2);
    if digits.len() <= most.max(2 * kept + count.len() + 1) {
        return digits.into();
    }
    format!(
        "{}…{}{count}",
        &digits[..kept],
        &digits[digits.len() - kept..]
    )
    .into()
}
