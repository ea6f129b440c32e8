//! All the polynomials of one kind, arranged for reading.

use ibig::IBig;

use super::{Atom, Expansion, GroupedTerm, Math};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};
use crate::groups::hall::{Formula, Operation};
use crate::groups::presentation::Presentation;

#[derive(Clone, Debug)]
pub struct Table {
    pub kind: Operation,
    pub basis: Expansion,
    pub rows: Vec<TableRow>,
}

#[derive(Clone, Debug)]
pub struct TableRow {
    pub pair: Option<Pair>,
    pub k: Gen,
    /// Such as p5, or r123 for the exponent of g3 in g2^x g1^y.
    pub name: Math,
    pub terms: Vec<GroupedTerm>,
}

impl Table {
    pub fn new(
        kind: Operation,
        formulas: &[Formula],
        basis: Expansion,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        // Expanding the constants alone never multiplies the number of terms by much.
        let unlimited = budget.unlimited();
        let budget = if basis == Expansion::Mixed {
            &unlimited
        } else {
            budget
        };
        let row = |&Formula { pair, k, ref poly }: &Formula| {
            budget.poll()?;
            let terms = match basis {
                Expansion::Binomial => GroupedTerm::all(poly, &IBig::from(1)),
                Expansion::Mixed => {
                    let terms = GroupedTerm::all(poly, &IBig::from(1)).into_iter();
                    terms
                        .map(|term| term.with_constants_in_powers(budget))
                        .collect::<Result<_, _>>()?
                }
                Expansion::Powers => {
                    let expanded = poly.in_powers(budget)?;
                    GroupedTerm::all(&expanded.numerator, &expanded.denominator)
                }
            };
            let indices = pair.map_or(vec![k.number()], |pair| pair.with(k).numbers().to_vec());
            Ok(TableRow {
                pair,
                k,
                name: Atom::Symbol(kind.letter(), indices).into(),
                terms,
            })
        };
        Ok(Table {
            kind,
            basis,
            rows: formulas.iter().map(row).collect::<Result<_, Halt>>()?,
        })
    }

    /// For each row, how many terms survive under these constants.
    pub fn live_counts(&self, t: &Presentation) -> Vec<usize> {
        let live = |term: &&GroupedTerm| !term.vanishes_under(t, self.basis);
        self.rows
            .iter()
            .map(|row| row.terms.iter().filter(live).count())
            .collect()
    }
}

/// Whether a generator with this name could be taken for x, y, a1, b2 or the like in a formula.
pub fn is_a_polynomials_variable(name: &str) -> bool {
    let index = name.strip_prefix(['a', 'b']);
    matches!(name, "x" | "y") || index.is_some_and(|index| index.parse::<usize>().is_ok())
}

/// What the polynomials of this kind are the exponents of.
pub fn heading(kind: Operation, length: usize) -> Math {
    let symbol = |letter| Math::from(Atom::Symbol(letter, vec![]));
    let (a, b) = (symbol("a"), symbol("b"));
    let left = match kind {
        Operation::Product => a + Atom::Dot + b,
        Operation::Power => a + Atom::Exponent(symbol("x")),
        Operation::Inverse => a + Atom::Exponent(Math::integer(&IBig::from(-1))),
        Operation::Commutator => Atom::Bracket('[') + a + Atom::Comma + b + Atom::Bracket(']'),
        Operation::Swap => return Math::text("gj^x gi^y = gi^y gj^x times each later gk^(r_ijk)"),
    };
    let exponent = |number| Math::from(Atom::Symbol(kind.letter(), vec![number]));
    let exponents = match length {
        1..=3 => (1..=length).map(exponent).collect(),
        _ => vec![exponent(1), Atom::Ellipsis.into(), exponent(length)],
    };
    left + Atom::Equals + Math::joined(exponents, Atom::Comma).bracketed()
}
