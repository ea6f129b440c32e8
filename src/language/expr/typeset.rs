//! A line of the calculator as print would set it. Nothing is computed or rearranged.

use super::scope::{NameMeaning, Scope};
use super::shape::EquationKind;
use crate::language::grammar::{Expr, Node, Operator};
use crate::language::notation::{Atom, Math};

impl Scope {
    /// What print has no notation for, such as several statements, stays as it was typed.
    pub fn typeset(&self, line: &str) -> Math {
        let formula =
            |text: &str| self.set(&self.expression(text.trim_end_matches([';', ' '])).ok()?);
        let whole = match (self.equation(line), line.split_once('=')) {
            (Some(EquationKind::Naming), Some((name, value))) => formula(value).map(|value| {
                Atom::Name(name.trim_end_matches(':').trim().into()) + Atom::Equals + value
            }),
            _ => formula(line),
        };
        whole.unwrap_or_else(|| Math::text(line))
    }

    fn set(&self, expr: &Expr) -> Option<Math> {
        let listed = |opening, entries: &[Expr], closing| {
            let entries: Option<Vec<Math>> = entries.iter().map(|entry| self.set(entry)).collect();
            Some(
                Atom::Bracket(opening)
                    + Math::joined(entries?, Atom::Comma)
                    + Atom::Bracket(closing),
            )
        };
        Some(match &expr.node {
            Node::Number(value) => Math::integer(value),
            Node::Vector(entries) => Math::joined(
                entries.iter().map(|x| Math::integer(&(*x).into())),
                Atom::Comma,
            )
            .bracketed(),
            Node::Name(name) => match self.meaning(name) {
                NameMeaning::Generator(g) => Atom::Generator(g),
                NameMeaning::Constant(triple) => Atom::Constant(triple),
                NameMeaning::Identity => Atom::Identity,
                _ => Atom::Name(name.to_string()),
            }
            .into(),
            Node::Negative(inner) => Atom::Negative + self.factor(inner)?,
            Node::Tuple(entries) => listed('(', entries, ')')?,
            Node::Brackets(entries) => listed('[', entries, ']')?,
            Node::Angles(entries) => listed('⟨', entries, '⟩')?,
            Node::Call(call) if call.options.is_empty() => {
                let name = match call.name.strip_prefix('s').and_then(|k| k.parse().ok()) {
                    Some(k) => Atom::Symbol("s", vec![k]),
                    None => Atom::Text(call.name.to_string()),
                };
                name + listed('(', &call.arguments, ')')?
            }
            Node::Power(base, exponent) => {
                let exponent = match &exponent.node {
                    Node::Tuple(inner) if inner.len() == 1 => &inner[0],
                    _ => exponent,
                };
                let base = match base.node {
                    Node::Power(..) => self.set(base)?.bracketed(),
                    _ => self.factor(base)?,
                };
                base + Atom::Exponent(self.set(exponent)?)
            }
            Node::Sum(terms) => {
                let mut sum = Math::default();
                for term in terms {
                    if term.inverted || !sum.is_empty() {
                        sum += if term.inverted {
                            Atom::Minus
                        } else {
                            Atom::Plus
                        };
                    }
                    sum += self.set(&term.expr)?;
                }
                sum
            }
            Node::Product(factors) => {
                let (mut product, mut has_divided) = (Math::default(), false);
                for factor in factors {
                    // A leading sign needs no brackets.
                    let written = match factor.expr.node {
                        Node::Negative(_) if product.is_empty() => self.set(&factor.expr)?,
                        _ => self.factor(&factor.expr)?,
                    };
                    // Without a dot, 2*3 would read as 23, and a/b*c as a/(b*c).
                    let needs_a_dot = has_divided
                        || matches!(written.0.first()?.atom, Atom::Digits(_) | Atom::Identity);
                    if !product.is_empty() {
                        product += match (factor.inverted, needs_a_dot) {
                            (true, _) => Atom::Over,
                            (_, true) => Atom::Dot,
                            _ => Atom::Then,
                        };
                    }
                    product += written;
                    has_divided = factor.inverted;
                }
                product
            }
            Node::Binary(operator, left, right) => {
                let sign = match operator {
                    Operator::Equal => Atom::Equals,
                    Operator::Unequal => Atom::Differs,
                    Operator::In => Atom::Symbol("∈", vec![]),
                    _ => return None,
                };
                self.set(left)? + sign + self.set(right)?
            }
            _ => return None,
        })
    }

    fn factor(&self, expr: &Expr) -> Option<Math> {
        let is_loose = matches!(
            expr.node,
            Node::Sum(_) | Node::Product(_) | Node::Negative(_) | Node::Binary(..)
        );
        self.set(expr).map(|written| {
            if is_loose {
                written.bracketed()
            } else {
                written
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::notation::Dialect;

    #[test]
    fn a_line_is_typeset_with_its_meaning() {
        for (line, latex) in [
            ("c := g2^2*g1^-1;", "c = g_2^{2} g_1^{-1}"),
            ("(g1*g2)^(2*3 - s2(x))", r"(g_1 g_2)^{2 \cdot 3 - s_2(x)}"),
            ("g1/g2*g3^(2*-t123)", r"g_1/g_2 \cdot g_3^{2 (-t_{123})}"),
            ("[g2, (1,-2,3)] == id", "[g_2, (1, -2, 3)] = 1"),
            ("g3 in <g1, g2>", r"g_3\in \langle g_1, g_2\rangle "),
            ("Centre(G)", r"\text{Centre}(G)"),
            ("a = g1; a^2", r"\text{a = g1; a\textasciicircum{}2}"),
        ] {
            assert_eq!(
                Dialect::Latex.write(&Scope::new(3, &[]).typeset(line)),
                latex
            );
        }
    }
}
