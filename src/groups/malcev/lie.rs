//! The Lie algebra. [ej, ei] is the part of [gj^x, gi^y] that is linear in x and in y.

use std::collections::BTreeMap;

use super::completion::{Completion, Vector, slope};
use crate::algebra::poly::{Poly, Scalar, Term, Var};
use crate::base::index::{Gen, Pair};
use crate::base::limits::Halt;

pub struct Bracket {
    pub pair: Pair,
    /// [ej, ei]
    pub value: Vector,
}

/// The brackets of the basis that are not zero.
pub fn brackets(within: Completion) -> Result<Vec<Bracket>, Halt> {
    let mut table = BTreeMap::<Pair, Vector>::new();
    for i in Gen::all(within.group.length()) {
        for (k, poly) in within.group.tower_in_symbols().increments(i) {
            for term in poly.terms() {
                // The parameters come last in a monomial, and belong to the coefficient.
                if let [y, x, rest @ ..] = term.monomial.factors()
                    && rest.iter().all(|factor| factor.var().is_named())
                    && let (Var::Y, Var::A(j)) = (y.var(), x.var())
                {
                    let slopes = slope(x.degree()).times(&slope(y.degree()), within.budget)?;
                    let value = table.entry(Pair { i, j }).or_insert_with(|| within.zero());
                    let coefficient = Poly::from_iter([Term {
                        monomial: term.monomial.part(Var::is_named),
                        coefficient: term.coefficient.clone(),
                    }]);
                    value[k.index()].add_product(&slopes, &coefficient.into(), within.budget)?;
                }
            }
        }
    }
    let all = table
        .into_iter()
        .map(|(pair, value)| Bracket { pair, value });
    Ok(all
        .filter(|bracket| !bracket.value.iter().all(Scalar::is_zero))
        .collect())
}

pub fn bracket(within: Completion, x: &[Scalar], y: &[Scalar]) -> Result<Vector, Halt> {
    let mut sum = within.zero();
    for Bracket {
        pair: Pair { i, j },
        value,
    } in brackets(within)?
    {
        let mut minor = Scalar::zero();
        minor.add_product(&x[j.index()], &y[i.index()], within.budget)?;
        minor.add_product(&x[i.index()].negated(), &y[j.index()], within.budget)?;
        within.add_multiple(&mut sum, &value, &minor)?;
    }
    Ok(sum)
}
