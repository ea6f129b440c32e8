//! All the polynomials of one kind, arranged for reading.

use ibig::IBig;

use super::terms::is_of_the_group;
use super::{Atom, Expansion, GroupedTerm, Letters, Math, Speller};
use crate::algebra::poly::{Names, Poly};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Group;
use crate::groups::hall::{Formula, Operation};
use crate::groups::parametric::Parametric;
use crate::groups::presentation::Presentation;

#[derive(Clone, Debug)]
pub struct Table {
    pub kind: Operation,
    pub basis: Expansion,
    pub rows: Vec<TableRow>,
    /// The parameters that the polynomials are functions of.
    pub parameters: Names,
    pub letters: Letters,
}

#[derive(Clone, Debug)]
pub struct TableRow {
    pub pair: Option<Pair>,
    pub k: Gen,
    /// Such as p5, or r123 for the exponent of g3 in g2^x g1^y.
    pub name: Math,
    pub terms: Vec<GroupedTerm>,
}

fn grouped(poly: &Poly, denominator: &IBig) -> Vec<GroupedTerm> {
    GroupedTerm::grouped(poly, denominator, is_of_the_group)
}

fn row_name(letter: &'static str, pair: Option<Pair>, k: Gen) -> Math {
    let indices = pair.map_or(vec![k.number()], |pair| pair.with(k).numbers().to_vec());
    Atom::Symbol(letter, indices).into()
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
                Expansion::Binomial => grouped(poly, &IBig::from(1)),
                Expansion::Mixed => {
                    let terms = grouped(poly, &IBig::from(1)).into_iter();
                    terms
                        .map(|term| term.with_constants_in_powers(budget))
                        .collect::<Result<_, _>>()?
                }
                Expansion::Powers => {
                    let expanded = poly.in_powers(budget)?;
                    grouped(&expanded.numerator, &expanded.denominator)
                }
            };
            Ok(TableRow {
                pair,
                k,
                name: row_name(kind.letter(), pair, k),
                terms,
            })
        };
        Ok(Table {
            kind,
            basis,
            rows: formulas.iter().map(row).collect::<Result<_, Halt>>()?,
            parameters: Names::default(),
            letters: Letters::avoiding(&[], kind),
        })
    }

    /// For polynomials that come from this group's law in symbols.
    pub fn in_parameters_of(mut self, group: &Group) -> Self {
        self.parameters = group.parameter_names();
        let letters = Letters::avoiding(self.parameters.all(), self.kind);
        self.lettered(letters)
    }

    pub fn lettered(mut self, letters: Letters) -> Self {
        for row in &mut self.rows {
            row.name = row_name(letters.result, row.pair, row.k);
        }
        Table { letters, ..self }
    }

    pub fn speller(&self) -> Speller<'_> {
        Speller {
            basis: self.basis,
            letters: &self.letters,
            ..Speller::naming(&self.parameters)
        }
    }

    /// It marks what vanishes under `t`, or in the whole family if there is one.
    pub fn speller_under<'s>(
        &'s self,
        t: &'s Presentation,
        family: Option<&'s Parametric>,
    ) -> Speller<'s> {
        Speller {
            under: Some(t),
            family,
            ..self.speller()
        }
    }

    /// For each row, how many terms survive under these constants.
    pub fn live_counts(&self, t: &Presentation, family: Option<&Parametric>) -> Vec<usize> {
        let live = |term: &&GroupedTerm| !self.speller_under(t, family).is_dead(term);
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
pub fn heading(kind: Operation, length: usize, letters: &Letters) -> Math {
    let symbol = |letter| Math::from(Atom::Symbol(letter, vec![]));
    let (a, b) = (symbol(letters.a), symbol(letters.b));
    let left = match kind {
        Operation::Product => a + Atom::Dot + b,
        Operation::Power => a + Atom::Exponent(symbol(letters.x)),
        Operation::Inverse => a + Atom::Exponent(Math::integer(&IBig::from(-1))),
        Operation::Commutator => Atom::Bracket('[') + a + Atom::Comma + b + Atom::Bracket(']'),
        Operation::Swap => {
            let Letters { x, y, result, .. } = letters;
            return Math::text(format!(
                "gj^{x} gi^{y} = gi^{y} gj^{x} times each later gk^({result}_ijk)"
            ));
        }
    };
    let exponent = |number| Math::from(Atom::Symbol(letters.result, vec![number]));
    let exponents = match length {
        1..=3 => (1..=length).map(exponent).collect(),
        _ => vec![exponent(1), Atom::Ellipsis.into(), exponent(length)],
    };
    left + Atom::Equals + Math::joined(exponents, Atom::Comma).bracketed()
}
