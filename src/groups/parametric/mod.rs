//! Presentations whose constants are polynomials in parameters.

mod conditions;
mod verdict;

use std::collections::BTreeMap;

use ibig::IBig;

use crate::algebra::poly::{Name, Names, Poly, Var};
use crate::base::index::{Gen, Pair, Triple};
use crate::groups::hall::Constants;
use crate::groups::presentation::Presentation;

pub use verdict::FamilyVerdict;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub name: String,
    /// The value that questions about integers use.
    pub value: IBig,
}

/// A whole family of presentations. The parameter at place i is `Var::Named(Name(i))`, whatever it
/// is called, so the derivation's own variables never capture one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametric {
    /// It gives the length. Its constants are 0.
    blank: Presentation,
    parameters: Vec<Parameter>,
    /// Integer-valued, and none is zero.
    constants: BTreeMap<Triple, Poly>,
}

impl From<&Presentation> for Parametric {
    fn from(t: &Presentation) -> Self {
        let constant = |(triple, value): (Triple, &IBig)| (triple, Poly::from(value.clone()));
        Parametric {
            blank: t.cleared(),
            parameters: Vec::new(),
            constants: t.non_zero().map(constant).collect(),
        }
    }
}

/// Without generators. It serves to gather parameters before the length is known.
impl Default for Parametric {
    fn default() -> Self {
        Parametric::from(&Presentation::TRIVIAL)
    }
}

impl Parametric {
    pub fn var(place: usize) -> Var {
        Var::Named(Name(place as u16))
    }

    pub fn length(&self) -> usize {
        self.blank.length()
    }

    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    pub fn place_of(&self, name: &str) -> Option<usize> {
        self.parameters.iter().position(|own| own.name == name)
    }

    /// The parameters' names. Other indeterminates may be added after them.
    pub fn names(&self) -> Names {
        Names::of(self.parameters.iter().map(|own| own.name.clone()))
    }

    pub fn get(&self, triple: Triple) -> Poly {
        self.constants.get(&triple).cloned().unwrap_or_default()
    }

    pub fn non_zero(&self) -> impl Iterator<Item = (Triple, &Poly)> {
        self.constants.iter().map(|(triple, poly)| (*triple, poly))
    }

    /// Gives the parameter this value, and adds it if it is new.
    pub fn declare(&mut self, name: &str, value: IBig) -> Var {
        let place = self.place_of(name).unwrap_or(self.parameters.len());
        let parameter = Parameter {
            name: name.into(),
            value,
        };
        self.parameters
            .splice(place..self.parameters.len().min(place + 1), [parameter]);
        Parametric::var(place)
    }

    /// `constant` may hold declared parameters, and no other variable.
    pub fn set(&mut self, triple: Triple, constant: Poly) {
        match constant.is_zero() {
            true => self.constants.remove(&triple),
            false => self.constants.insert(triple, constant),
        };
    }

    /// The member of the family for these values, one for each parameter.
    pub fn at(&self, values: &[IBig]) -> Presentation {
        let value = |var| match var {
            Var::Named(Name(place)) => values[usize::from(place)].clone(),
            _ => IBig::from(0),
        };
        let mut t = self.blank.clone();
        self.non_zero()
            .for_each(|(triple, poly)| t.set(triple, poly.evaluate(&value)));
        t
    }

    /// With this value in place of one parameter, which no constant then holds.
    pub fn substituted(&self, place: usize, value: &IBig) -> Parametric {
        let mut member = self.without_constants();
        for (triple, poly) in self.non_zero() {
            member.set(triple, poly.with_value(Parametric::var(place), value));
        }
        member
    }

    pub fn without_constants(&self) -> Parametric {
        Parametric {
            parameters: self.parameters.clone(),
            ..Parametric::from(&self.blank)
        }
    }

    pub fn values(&self) -> Vec<IBig> {
        self.parameters
            .iter()
            .map(|own| own.value.clone())
            .collect()
    }

    pub fn current(&self) -> Presentation {
        self.at(&self.values())
    }

    /// The family whose current member is `t`: the constants that `t` changes become integers.
    pub fn amended(&self, t: &Presentation) -> Parametric {
        let (before, mut amended) = (self.current(), Parametric::from(t));
        amended.parameters.clone_from(&self.parameters);
        let is_kept =
            |triple: Triple| triple.k.index() < t.length() && before.get(triple) == t.get(triple);
        for (triple, poly) in self.non_zero().filter(|(triple, _)| is_kept(*triple)) {
            amended.set(triple, poly.clone());
        }
        amended
    }

    /// Without the parameters that no constant holds. `None` if that leaves none.
    pub fn pruned(mut self) -> Option<Parametric> {
        for place in (0..self.parameters.len()).rev() {
            if self
                .constants
                .values()
                .all(|poly| !poly.contains(Parametric::var(place)))
            {
                self.parameters.remove(place);
                for poly in self.constants.values_mut() {
                    for later in place..self.parameters.len() {
                        *poly = poly.renamed(Parametric::var(later + 1), Parametric::var(later));
                    }
                }
            }
        }
        (!self.parameters.is_empty()).then_some(self)
    }
}

impl Constants for Parametric {
    fn length(&self) -> usize {
        Parametric::length(self)
    }

    fn relation(&self, pair: Pair) -> Option<Vec<Poly>> {
        let exponent = |k: Gen| {
            if k > pair.j {
                self.get(pair.with(k))
            } else {
                Poly::default()
            }
        };
        let mut held = pair.j.later(self.length()).map(|k| pair.with(k));
        held.any(|triple| self.constants.contains_key(&triple))
            .then(|| Gen::all(self.length()).map(exponent).collect())
    }
}

#[cfg(test)]
mod tests;
