//! Sums of multiples of names, or of products of names.

use super::as_index;
use crate::algebra::poly::Scalar;
use crate::base::limits::Budget;
use crate::base::problem::{At, Problem, Span};
use crate::formats::formula::Formulas;
use crate::language::grammar::{Expr, Node};

#[derive(Clone)]
pub struct Summand {
    pub coefficient: Scalar,
    /// An upper index belongs to the name: `e^3` is `e3`.
    pub factors: Vec<String>,
    pub span: Span,
}

pub fn index(expr: &Expr) -> Option<usize> {
    match &expr.node {
        Node::Number(number) => Some(as_index(number)),
        Node::Tuple(entries) if entries.len() == 1 => index(&entries[0]),
        _ => None,
    }
}

/// The expression multiplied out. A summand that is the number 0 is left out.
pub fn summands(expr: &Expr, budget: &Budget) -> Result<Vec<Summand>, Problem> {
    let single = |coefficient, factors| Summand {
        coefficient,
        factors,
        span: expr.span.clone(),
    };
    let one = || Scalar::unit_fraction(1);
    let signed = |expr: &Expr, is_negative: bool| {
        let mut all = summands(expr, budget)?;
        all.iter_mut()
            .filter(|_| is_negative)
            .for_each(|own| own.coefficient = own.coefficient.negated());
        Ok::<_, Problem>(all)
    };
    let number = |expr| {
        Formulas {
            variables: &[],
            budget,
        }
        .value(expr)
    };
    let mut found = match &expr.node {
        Node::Name(name) => vec![single(one(), vec![name.to_string()])],
        Node::Power(base, exponent) if base.name().is_some() => {
            let index =
                index(exponent).ok_or_else(|| Problem::at(&exponent.span, "expected an index"))?;
            vec![single(
                one(),
                base.name()
                    .map(|name| format!("{name}{index}"))
                    .into_iter()
                    .collect(),
            )]
        }
        Node::Negative(inner) => signed(inner, true)?,
        Node::Tuple(entries) if entries.len() == 1 => summands(&entries[0], budget)?,
        Node::Sum(operands) => operands
            .iter()
            .map(|own| signed(&own.expr, own.inverted))
            .collect::<Result<Vec<_>, _>>()?
            .concat(),
        Node::Product(operands) => {
            let mut product = vec![single(one(), Vec::new())];
            for operand in operands {
                let factor = match operand.inverted {
                    true => vec![single(
                        number(&operand.expr)?.reciprocal().at(&operand.expr.span)?,
                        Vec::new(),
                    )],
                    false => summands(&operand.expr, budget)?,
                };
                for left in std::mem::take(&mut product) {
                    for right in &factor {
                        budget
                            .spend_on_memory(32 + 8 * (left.factors.len() + right.factors.len()))?;
                        product.push(single(
                            left.coefficient.times(&right.coefficient, budget)?,
                            [&left.factors[..], &right.factors].concat(),
                        ));
                    }
                }
            }
            product
        }
        _ => vec![single(number(expr)?, Vec::new())],
    };
    found.retain(|own| !own.factors.is_empty() || !own.coefficient.is_zero());
    Ok(found)
}

/// Where a name is raised to something. Among brackets that would be a power in a group.
pub fn power_in(expr: &Expr) -> Option<&Span> {
    match &expr.node {
        Node::Power(base, _) if base.name().is_some() => Some(&expr.span),
        Node::Negative(inner) => power_in(inner),
        Node::Tuple(entries) => entries.iter().find_map(power_in),
        Node::Sum(operands) | Node::Product(operands) => {
            operands.iter().find_map(|own| power_in(&own.expr))
        }
        _ => None,
    }
}
