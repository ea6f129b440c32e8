//! Lie algebras, which open as the group that the exponentials of their basis generate.

mod linear;
mod print;
mod sage;
mod salamon;

use std::collections::BTreeMap;

use ibig::IBig;

use super::relations::{Imported, Options};
use crate::algebra::poly::Names;
use crate::algebra::poly::Scalar;
use crate::base::index::{Gen, Pair};
use crate::base::integer::Integer;
use crate::base::limits::{Budget, MAX_LENGTH};
use crate::base::problem::{Problem, Span};
use crate::groups::lie::{LieAlgebra, NoGroup};
use crate::groups::malcev::{Bracket, Vector};
use crate::language::notation::{Atom, Dialect, lie_element};

pub use salamon::salamon;

pub fn recognises(text: &str) -> bool {
    print::spelling(text).is_some() || sage::recognises(text)
}

pub fn read(text: &str, _: Options, budget: &Budget) -> Result<Imported, Problem> {
    match print::spelling(text) {
        Some(spelling) => print::read(text, spelling, budget)?,
        None => sage::read(text, budget)?,
    }
    .group(budget)
}

/// The brackets as a text gives them.
struct Given {
    basis: Vec<String>,
    /// \[ej, ei\]
    brackets: BTreeMap<Pair, Vector>,
    /// How the text was understood.
    convention: String,
}

impl Given {
    fn new(basis: Vec<String>, convention: String) -> Result<Self, Problem> {
        if !(1..=MAX_LENGTH).contains(&basis.len()) {
            return Err(Problem::new(format!(
                "the dimension must be from 1 to the limit of {MAX_LENGTH}"
            )));
        }
        Ok(Given {
            basis,
            brackets: BTreeMap::new(),
            convention,
        })
    }

    fn zero(&self) -> Vector {
        vec![Scalar::zero(); self.basis.len()]
    }

    /// States \[x, y\]. It may be stated twice, but only alike.
    fn state(&mut self, [x, y]: [Gen; 2], mut value: Vector, span: &Span) -> Result<(), Problem> {
        if x < y {
            value.iter_mut().for_each(|entry| *entry = entry.negated());
        }
        let earlier = match x == y {
            true => Some(self.zero()),
            false => self.brackets.insert(
                Pair {
                    i: x.min(y),
                    j: x.max(y),
                },
                value.clone(),
            ),
        };
        match earlier.is_some_and(|earlier| earlier != value) {
            true if x == y => Err(Problem::at(
                span,
                "the bracket of an element with itself is 0",
            )),
            true => Err(Problem::at(
                span,
                "this contradicts an earlier bracket of the same two elements",
            )),
            false => Ok(()),
        }
    }

    fn written(
        &self,
        row: &[IBig],
        denominator: &IBig,
        budget: &Budget,
    ) -> Result<String, Problem> {
        let unit = Scalar::from(denominator.clone()).reciprocal()?;
        let entries = row.iter().map(|x| unit.times(&x.clone().into(), budget));
        let mut sum = lie_element(&entries.collect::<Result<Vec<_>, _>>()?, Names::NONE);
        for piece in &mut sum.0 {
            if let Atom::Symbol("e", number) = &piece.atom {
                piece.atom = Atom::Name(self.basis[number[0] - 1].clone());
            }
        }
        Ok(Dialect::Ascii.write(&sum))
    }

    fn refusal(
        &self,
        cause: NoGroup,
        denominator: &IBig,
        budget: &Budget,
    ) -> Result<Problem, Problem> {
        Ok(Problem::new(match cause {
            NoGroup::Jacobi(triple, sum) => {
                let ([x, y, z], sum) = (
                    triple.map(|g| &self.basis[g.index()]),
                    self.written(&sum, &denominator.pow(2), budget)?,
                );
                format!(
                    "this is no Lie algebra: Jacobi's identity fails for {x}, {y}, {z}, since [[{x},{y}],{z}] + [[{y},{z}],{x}] + [[{z},{x}],{y}] = {sum:.200}"
                )
            }
            NoGroup::NotNilpotent(stuck) => format!(
                "this Lie algebra is not nilpotent: {:.200} lies in every term of its lower central series",
                self.written(&stuck, &1.into(), budget)?
            ),
        }))
    }

    fn group(self, budget: &Budget) -> Result<Imported, Problem> {
        let bracket = |(pair, value): (&Pair, &Vector)| Bracket {
            pair: *pair,
            value: value.clone(),
        };
        let algebra = LieAlgebra::new(
            self.basis.len(),
            &Vec::from_iter(self.brackets.iter().map(bracket)),
        );
        let found = match algebra.group(budget)? {
            Ok(found) => found,
            Err(cause) => return Err(self.refusal(cause, &algebra.denominator, budget)?),
        };
        let (n, basis) = (self.basis.len(), listed(&self.basis));
        let is_own = |g: Gen| found.generators[g.index()].as_generator() == Some(g);
        let (mut imported, letter, kind) = match Gen::all(n).all(is_own) {
            true => (Imported::from(found.presentation), "g", "generators"),
            false => {
                let names = (1..=n).map(|k| format!("E{k}")).collect();
                (
                    Imported::in_new_basis(found.presentation, names, &found.generators),
                    "E",
                    "named elements",
                )
            }
        };
        imported.given.clear();
        let images = listed(&Vec::from_iter((1..=n).map(|k| format!("{letter}{k}"))));
        imported.notes.push(format!(
            "this is read as a Lie algebra, {}. It opens as the group that the exponentials of {basis} generate, which are the {kind} {images}",
            self.convention
        ));
        Ok(imported)
    }
}

fn listed(names: &[String]) -> String {
    match names {
        [first, .., last] if names.len() > 4 => format!("{first}, ..., {last}"),
        _ => names.join(", "),
    }
}

/// The number in a name such as `x3` or `e_3`, after its stem.
fn numbered(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem.trim_end_matches('_'), name[stem.len()..].parse().ok()?))
}

fn as_index(number: &IBig) -> usize {
    usize::try_from(number)
        .ok()
        .filter(|_| !number.is_negative())
        .unwrap_or(usize::MAX)
}
