//! The value of a printed formula: an entry of a matrix, or a coordinate of a law.

use crate::algebra::poly::{Poly, Scalar, Var};
use crate::base::limits::{Budget, TELLING_TOKENS};
use crate::base::problem::{At, Problem, Span};
use crate::base::text::quoted;
use crate::language::grammar::{Expr, Node, Syntax, Token, tokens};

/// The tokens up to the first character that has no meaning. A format is recognised by these, so
/// that its reader can point at that character.
pub fn leading_tokens(text: &str, syntax: &Syntax) -> Vec<Token> {
    let mut starts = text.char_indices().map(|(place, _)| place);
    let mut end = starts.nth(TELLING_TOKENS).unwrap_or(text.len());
    // Cutting the text may leave a matrix open, which is one more fault.
    for _ in 0..3 {
        match tokens(&text[..end], syntax) {
            Ok(found) => return found,
            Err(problem) => end = problem.span.map_or(0, |span| span.start),
        }
    }
    Vec::new()
}

pub struct Formulas<'f> {
    /// Each name is spelt without underscores, since `x_1` and `x₁` are one name.
    pub variables: &'f [(String, Var)],
    pub budget: &'f Budget,
}

impl Formulas<'_> {
    pub fn value(&self, expr: &Expr) -> Result<Scalar, Problem> {
        self.unplaced(expr).at(&expr.span)
    }

    fn unplaced(&self, expr: &Expr) -> Result<Scalar, Problem> {
        let (budget, one) = (self.budget, || Scalar::from(Poly::one()));
        Ok(match &expr.node {
            Node::Number(value) => value.clone().into(),
            Node::Name(name) => self.monomial(name, &one(), &expr.span)?,
            Node::Negative(inner) => self.value(inner)?.negated(),
            Node::Tuple(entries) | Node::Brackets(entries) if entries.len() == 1 => {
                self.value(&entries[0])?
            }
            Node::Sum(operands) => operands.iter().try_fold(Scalar::zero(), |sum, operand| {
                let term = self.value(&operand.expr)?;
                let term = if operand.inverted {
                    term.negated()
                } else {
                    term
                };
                Ok::<_, Problem>(sum.plus(&term, budget)?)
            })?,
            Node::Product(operands) => operands.iter().try_fold(one(), |product, operand| {
                let mut factor = self.value(&operand.expr)?;
                if operand.inverted {
                    factor = factor.reciprocal().at(&operand.expr.span)?;
                }
                Ok::<_, Problem>(product.times(&factor, budget)?)
            })?,
            Node::Power(base, exponent) => {
                let power = self.value(exponent)?;
                if power.as_integer().is_none() {
                    let cause =
                        "this exponent must be an integer, so that the formula is a polynomial";
                    return Err(Problem::at(&exponent.span, cause));
                }
                match base.name() {
                    Some(name) => self.monomial(name, &power, &base.span)?,
                    None => self.value(base)?.power(&power, budget)?,
                }
            }
            Node::Call(call) if call.arguments.len() == 2 => {
                let (top, bottom) = (self.value(&call.arguments[0])?, &call.arguments[1]);
                let k = self.value(bottom)?.as_integer();
                let k = k.and_then(|k| usize::try_from(k).ok());
                let k = k.ok_or_else(|| Problem::at(&bottom.span, "expected a natural number"))?;
                (1..=k).try_fold(one(), |previous, k| top.next_binomial(&previous, k, budget))?
            }
            _ => return Err(Problem::new("expected a number or a polynomial")),
        })
    }

    /// Variables side by side are one name to the tokenizer. In `xy^2` the power is that of y.
    fn monomial(&self, name: &str, last_power: &Scalar, span: &Span) -> Result<Scalar, Problem> {
        let mut product = Scalar::from(Poly::one());
        for (place, var) in self
            .factors_from_the_right(name, span)?
            .into_iter()
            .enumerate()
        {
            let mut factor = Scalar::from(Poly::from(var));
            if place == 0 {
                factor = factor.power(last_power, self.budget)?;
            }
            product = product.times(&factor, self.budget)?;
        }
        Ok(product)
    }

    fn factors_from_the_right(&self, name: &str, span: &Span) -> Result<Vec<Var>, Problem> {
        let plain = name.replace('_', "");
        if let Some((_, var)) = self.variables.iter().find(|(own, _)| *own == plain) {
            return Ok(vec![*var]);
        }
        self.budget.spend(plain.len() * self.variables.len())?;
        // For each beginning of the name: in how many ways it is a product, and a last factor.
        let mut ways = vec![(0u8, 0); plain.len() + 1];
        ways[0].0 = 1;
        for start in 0..plain.len() {
            for (place, (own, _)) in self.variables.iter().enumerate() {
                if ways[start].0 > 0 && plain.as_bytes()[start..].starts_with(own.as_bytes()) {
                    let end = start + own.len();
                    ways[end] = (ways[end].0.saturating_add(ways[start].0), place);
                }
            }
        }
        let (mut end, mut factors, shown) = (plain.len(), Vec::new(), quoted(name));
        let cause = match ways[end].0 {
            1 => {
                while end > 0 {
                    let (own, var) = &self.variables[ways[end].1];
                    factors.push(*var);
                    end -= own.len();
                }
                return Ok(factors);
            }
            0 if self.variables.is_empty() => format!("expected a number, but found {shown}"),
            0 => format!("{shown} is no coordinate of the two factors, nor a product of some"),
            _ => format!(
                "{shown} is a product of coordinates in more than one way: write `*` between them"
            ),
        };
        Err(Problem::at(span, cause))
    }
}
