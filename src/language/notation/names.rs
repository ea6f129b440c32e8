//! The user's own names in ASCII and in LaTeX, where α must not turn into a.

use super::latex::latex_text;
use crate::base::text::ascii;

/// From α to ω, in the order of Unicode.
#[rustfmt::skip]
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// LaTeX has no commands for the letters that look like Latin ones.
const LIKE_LATIN: &str = "οΑΒΕΖΗΙΚΜΝΟΡΤΧ";

fn greek(letter: char) -> Option<String> {
    let from = |first: char| GREEK[letter as usize - first as usize];
    match letter {
        'α'..='ω' => Some(from('α').into()),
        'Α'..='Ρ' | 'Σ'..='Ω' => Some(from('Α')[..1].to_uppercase() + &from('Α')[1..]),
        _ => None,
    }
}

/// Greek letters are spelt out.
pub fn ascii_name(name: &str) -> String {
    if name.is_ascii() {
        return ascii(name);
    }
    let spelt = |c: char| match c {
        '′' => "'".into(),
        _ => greek(c).unwrap_or_else(|| c.into()),
    };
    ascii(&String::from_iter(name.chars().map(spelt)))
}

/// A single letter keeps its index and its primes, and anything longer is set as a word.
pub fn latex_name(name: &str) -> String {
    let stem = name.trim_end_matches(['\'', '′']);
    let primes = "'".repeat(name[stem.len()..].chars().count());
    let mut rest = stem.chars();
    let letter = rest.next().and_then(|c| match greek(c) {
        Some(command) if !LIKE_LATIN.contains(c) => Some(format!("\\{command}")),
        _ => c.is_ascii_alphabetic().then(|| c.into()),
    });
    let rest = ascii_name(rest.as_str());
    let index = rest.strip_prefix('_').unwrap_or(&rest);
    let is_index = match index.as_bytes() {
        [] => false,
        [single] if index != rest => single.is_ascii_alphanumeric(),
        digits => digits.iter().all(u8::is_ascii_digit),
    };
    match letter {
        Some(letter) if rest.is_empty() => letter + &primes,
        Some(letter) if is_index => format!("{letter}_{{{index}}}{primes}"),
        _ => format!("\\mathit{{{}}}{primes}", latex_text(&ascii_name(stem))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn greek_letters_indices_and_primes() {
        for (name, plain, typeset) in [
            ("a", "a", "a"),
            ("α", "alpha", "\\alpha"),
            ("Ω2", "Omega2", "\\Omega_{2}"),
            ("Α", "Alpha", "\\mathit{Alpha}"),
            ("u_1'", "u_1'", "u_{1}'"),
            ("x′", "x'", "x'"),
            ("my_name", "my_name", "\\mathit{my\\_name}"),
        ] {
            assert_eq!([ascii_name(name), latex_name(name)], [plain, typeset]);
        }
    }
}
