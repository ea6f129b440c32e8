//! A formula on one line of a terminal.

use super::formula::{Formula, Node};
use super::symbols::{self, CLOSING, OPENING};
use crate::base::text::{SUBSCRIPTS, SUPERSCRIPTS, ascii};
use crate::language::notation::ascii_name;

pub fn write(formula: &[Node]) -> String {
    let (mut line, mut is_open_ended) = (String::new(), false);
    for node in formula {
        let next = of_node(node);
        if next == " " && line.ends_with(|c| c == ' ' || OPENING.contains(c)) {
            continue;
        } else if next.starts_with(|c| CLOSING.contains(c)) {
            line.truncate(line.trim_end().len());
        } else if next.starts_with(char::is_alphanumeric) && is_open_ended
            || matches!(
                node,
                Node::Function(_) | Node::Modulo(_) | Node::Fraction(_)
            ) && line.ends_with(char::is_alphanumeric)
        {
            line.push(' ');
        }
        // Whatever came directly after `g^x` would seem to be part of the exponent.
        is_open_ended = match node {
            Node::Scripts { .. } => next.contains(['^', '_']),
            _ => matches!(
                node,
                Node::Function(_) | Node::Modulo(_) | Node::Fraction(_) | Node::Root(..)
            ),
        };
        line += &next;
    }
    line.trim().into()
}

/// In brackets, unless it is a number or a single sign with its index.
fn operand(formula: &[Node]) -> String {
    let written = write(formula);
    let stem = written.trim_end_matches(SUBSCRIPTS);
    match stem.chars().count() <= 1 || written.bytes().all(|c| c.is_ascii_digit()) {
        true => written,
        false => format!("({written})"),
    }
}

fn script(mark: char, digits: &[char; 10], script: &Option<Formula>) -> String {
    let Some(script) = script else {
        return String::new();
    };
    let written = write(script);
    let small = |c: char| match c {
        '−' if mark == '^' => Some('⁻'),
        '′' if mark == '^' => Some(c),
        _ => Some(digits[c.to_digit(10)? as usize]),
    };
    match written.chars().map(small).collect() {
        Some(small) => small,
        None if mark == '_' && written.chars().all(char::is_alphanumeric) => format!("_{written}"),
        None => format!("{mark}{}", operand(script)),
    }
}

fn of_node(node: &Node) -> String {
    match node {
        Node::Sign('-') => "−".into(),
        Node::Sign(sign) => sign.to_string(),
        Node::Blank => " ".into(),
        Node::Space((_, blanks)) => blanks.to_string(),
        Node::Group(inner) => write(inner),
        Node::Scripts { base, lower, upper } => {
            let base = match &**base {
                Node::Fraction(_) | Node::Root(..) => format!("({})", of_node(base)),
                Node::Group(inner)
                    if matches!(inner.last(), Some(Node::Scripts { upper: Some(_), .. })) =>
                {
                    operand(inner)
                }
                _ => of_node(base),
            };
            base + &script('_', &SUBSCRIPTS, lower) + &script('^', &SUPERSCRIPTS, upper)
        }
        Node::Function(text) | Node::Text(text) => text.clone(),
        Node::Font("mathbb", inner) => {
            let letter = |c| symbols::blackboard(c).unwrap_or(c);
            write(inner).chars().map(letter).collect()
        }
        Node::Font(_, inner) => write(inner),
        Node::Accent((name, mark), inner) => match write(inner) {
            letter if letter.chars().count() == 1 => format!("{letter}{mark}"),
            longer => format!("{name}({longer})"),
        },
        Node::Negated(sign) => match symbols::translated(["=∈≡≅≤⊂⊆∣|", "≠∉≢≇≰⊄⊈∤∤"], *sign)
        {
            Some(negated) => negated.into(),
            None => format!("not {sign}"),
        },
        Node::Fraction([top, bottom]) => format!("{}/{}", operand(top), operand(bottom)),
        Node::Binomial([top, bottom]) => format!("({} choose {})", operand(top), operand(bottom)),
        Node::Root(None, inner) => format!("√{}", operand(inner)),
        Node::Root(Some(degree), inner) => format!("{}^(1/{})", operand(inner), operand(degree)),
        Node::Modulo(None) => "mod".into(),
        Node::Modulo(Some(modulus)) => format!("(mod {})", write(modulus)),
        Node::Fenced(brackets, inner) => {
            let [left, right] = brackets.map(|c| c.to_string().replace('.', ""));
            left + &write(inner) + &right
        }
        Node::Grid((name, [left, right]), rows) => {
            let between = if *name == "aligned" { " " } else { ", " };
            let row = |cells: &Vec<Formula>| {
                let cells: Vec<_> = cells.iter().map(|cell| write(cell)).collect();
                cells.join(between)
            };
            let rows: Vec<_> = rows.iter().map(row).collect();
            format!("{left}{}{right}", rows.join("; "))
        }
    }
}

/// Greek letters are spelt out, and a sign that ASCII lacks goes by its command.
pub fn in_ascii(text: &str) -> String {
    let spelt = |c: char| match c {
        _ if !c.is_ascii() && ascii(&String::from(c)) == "?" && c != '′' => {
            symbols::command_of(c).map_or(c.into(), |command| format!("\\{command}"))
        }
        _ => c.to_string(),
    };
    let mut plain = String::new();
    let mut rest = text.chars().peekable();
    while let Some(c) = rest.next() {
        let name = spelt(c);
        plain += &name;
        if name.starts_with('\\')
            && c != '\\'
            && rest.peek().is_some_and(|next| next.is_alphabetic())
        {
            plain.push(' ');
        }
    }
    ascii_name(&plain)
}
