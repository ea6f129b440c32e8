//! Formulas as ordinary markup. Browsers do not break MathML into lines, and ours can be long.

use super::Markup;
use crate::language::notation::{Atom, Dialect, Mark, Math, Piece};

pub fn formula(math: &Math) -> Markup {
    Markup(format!("<span class=\"math\">{}</span>", marked(math)))
}

fn marked(math: &Math) -> String {
    let run = |pieces: &[Piece]| {
        let inner = spelt(pieces);
        match pieces[0].mark {
            Mark::Plain | Mark::Collected => inner,
            Mark::Vanishing => struck_out(&inner),
            Mark::Pair | Mark::PastPair => format!("<mark>{inner}</mark>"),
            Mark::Fresh => format!("<ins>{inner}</ins>"),
        }
    };
    math.0.chunk_by(|a, b| a.mark == b.mark).map(run).collect()
}

/// The stroke leaves out each minus sign, which it would hide.
fn struck_out(markup: &str) -> String {
    let body = markup.trim_start_matches(' ');
    let space = &markup[..markup.len() - body.len()];
    format!(
        "{space}<s>{}</s>",
        body.replace('−', "<span class=\"minus\">−</span>")
    )
}

fn spelt(pieces: &[Piece]) -> String {
    let atom = |(place, piece): (usize, &Piece)| {
        let next = pieces.get(place + 1).map(|next| &next.atom);
        let is_raised = matches!(next, Some(Atom::Exponent(_)));
        match &piece.atom {
            Atom::Generator(g) => indexed("g", &[g.number()], is_raised),
            Atom::Constant(triple) => indexed("t", &triple.numbers(), is_raised),
            Atom::Symbol(letter, indices) => indexed(letter, indices, is_raised),
            Atom::Name(name) => format!("<var>{}</var>", Markup::text(name)),
            Atom::Exponent(exponent) => format!("<sup>{}</sup>", marked(exponent)),
            Atom::Identity => "1".into(),
            Atom::Integers => "<b>Z</b>".into(),
            // A line may break before a sign, and not after it.
            Atom::Plus => " +\u{a0}".into(),
            Atom::Minus => " −\u{a0}".into(),
            Atom::Gap => "\u{202f}".into(),
            Atom::Comma if place >= 2 && pieces[place - 2].atom == Atom::Bracket('[') => {
                ",\u{a0}".into()
            }
            other => Markup::text(&Dialect::Unicode.spell(other, usize::MAX)).0,
        }
    };
    pieces.iter().enumerate().map(atom).collect()
}

/// An index of one digit stands under the exponent, which is never narrower.
fn indexed(letter: &str, indices: &[usize], is_raised: bool) -> String {
    let separator = if indices.iter().all(|index| *index < 10) {
        ""
    } else {
        ","
    };
    let index = Vec::from_iter(indices.iter().map(usize::to_string)).join(separator);
    let letter = format!("<var>{}</var>", Markup::text(letter));
    match index.len() {
        0 => letter,
        1 if is_raised => format!("{letter}<sub class=\"under\">{index}</sub>"),
        _ => format!("{letter}<sub>{index}</sub>"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_text_are_escaped_in_exponents_too() {
        let math = Atom::Name("<b>".into()) + Atom::Exponent(Math::text("a&\"b"));
        assert_eq!(
            marked(&math.marked(Mark::Vanishing)),
            "<s><var>&lt;b&gt;</var><sup>a&amp;&quot;b</sup></s>"
        );
    }

    #[test]
    fn indices_past_nine_are_kept_apart() {
        assert_eq!(
            indexed("t", &[1, 2, 13], true),
            "<var>t</var><sub>1,2,13</sub>"
        );
    }
}
