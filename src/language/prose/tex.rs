//! A formula written as LaTeX again.

use super::formula::{Formula, Node};
use super::symbols::{FUNCTIONS, command_of, lookalike};
use super::typeset::latex_literal;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reader {
    Pdflatex,
    /// It may know no mathematics, and must then find no tag, link or table cell in the formula.
    Markdown,
    MathMl,
}

pub fn write(formula: &[Node], reader: Reader) -> String {
    let (mut code, mut is_raised) = (String::new(), false);
    for node in formula {
        let next = reader.node(node);
        let stem = code.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let ends_in_a_command = stem.len() < code.len() && stem.ends_with('\\');
        if ends_in_a_command && next.starts_with(char::is_alphanumeric)
            || code.ends_with(']') && next.starts_with('(')
        {
            code.push(' ');
        }
        // After a superscript, TeX takes a prime for a second one.
        if is_raised && next.starts_with('\'') && !code.ends_with('\'') {
            code += "{}";
        }
        is_raised = match node {
            Node::Blank => is_raised,
            Node::Scripts { upper, .. } => upper.is_some(),
            _ => next == "'",
        };
        code += &next;
    }
    // No formula may be empty, or end in a backslash or a blank.
    match code.trim() {
        "" if !formula.is_empty() => "{}".into(),
        code => code.into(),
    }
}

impl Reader {
    fn sign(self, sign: char) -> String {
        match sign {
            '<' | '>' if self != Reader::Markdown => sign.into(),
            '|' if self != Reader::Markdown => sign.into(),
            '*' if self == Reader::Markdown => "\\ast".into(),
            '#' | '%' => format!("\\{sign}"),
            ':' => sign.into(),
            '′' => "'".into(),
            _ => match command_of(sign) {
                Some(command) => format!("\\{command}"),
                None => lookalike(sign).unwrap_or(sign).into(),
            },
        }
    }

    fn braced(self, formula: &[Node]) -> String {
        format!("{{{}}}", write(formula, self))
    }

    fn script(self, mark: char, script: &Option<Formula>) -> String {
        match script.as_deref() {
            None => String::new(),
            Some([Node::Sign('′')]) => format!("{mark}{{\\prime}}"),
            Some([Node::Sign(c)]) if c.is_ascii_alphanumeric() => format!("{mark}{c}"),
            Some(script) => format!("{mark}{}", self.braced(script)),
        }
    }

    fn node(self, node: &Node) -> String {
        match node {
            Node::Sign(sign) => self.sign(*sign),
            Node::Blank => " ".into(),
            Node::Space((" ", _)) => "\\;".into(),
            Node::Space((command, _)) => format!("\\{command}"),
            Node::Group(inner) => self.braced(inner),
            Node::Scripts { base, lower, upper } => {
                let base = match &**base {
                    Node::Sign('\'' | '′') => "'{}".into(),
                    Node::Modulo(_) | Node::Space(_) => self.node(base) + "{}",
                    Node::Accent(..) => format!("{{{}}}", self.node(base)),
                    _ => self.node(base),
                };
                let scripts = self.script('_', lower) + &self.script('^', upper);
                base + &scripts
            }
            Node::Function(name) if FUNCTIONS.contains(&&**name) => format!("\\{name}"),
            Node::Function(name) => format!("\\operatorname{{{name}}}"),
            Node::Text(text) if self == Reader::Pdflatex => {
                format!("\\text{{{}}}", latex_literal(text))
            }
            Node::Text(text) => format!("\\text{{{text}}}"),
            Node::Font(command, inner) | Node::Accent((command, _), inner) => {
                format!("\\{command}{}", self.braced(inner))
            }
            Node::Negated(sign) => {
                let sign = self.sign(*sign);
                format!(
                    "\\not{}{sign}",
                    if sign.starts_with('\\') { "" } else { " " }
                )
            }
            Node::Fraction([top, bottom]) => {
                format!("\\frac{}{}", self.braced(top), self.braced(bottom))
            }
            Node::Binomial([top, bottom]) => {
                format!("\\binom{}{}", self.braced(top), self.braced(bottom))
            }
            Node::Root(None, inner) => format!("\\sqrt{}", self.braced(inner)),
            Node::Root(Some(degree), inner) => {
                format!("\\sqrt[{}]{}", write(degree, self), self.braced(inner))
            }
            Node::Modulo(None) => "\\bmod".into(),
            Node::Modulo(Some(modulus)) => format!("\\pmod{}", self.braced(modulus)),
            Node::Fenced([left, right], inner) => {
                let (left, right) = (self.sign(*left), self.sign(*right));
                format!("\\left{left} {} \\right{right}", write(inner, self))
            }
            Node::Grid((name, _), rows) => {
                let row = |cells: &Vec<Formula>| {
                    let cells: Vec<_> = cells.iter().map(|cell| write(cell, self)).collect();
                    let row = cells.join(" & ");
                    // These would be read as an option of what stands before them.
                    if row.starts_with(['[', '*']) {
                        format!("{{}}{row}")
                    } else {
                        row
                    }
                };
                let rows: Vec<_> = rows.iter().map(row).collect();
                format!("\\begin{{{name}}} {} \\end{{{name}}}", rows.join(" \\\\ "))
            }
        }
    }
}
