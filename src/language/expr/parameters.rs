//! The parameters of a family, as names in a scope.

use super::context::Computed;
use super::elements::Member;
use super::scope::Scope;
use super::value::Value;
use crate::algebra::poly::{Name, Poly, Scalar, Substitution, Var};
use crate::base::limits::Budget;
use crate::groups::collect::{Syllable, Word};
use crate::groups::parametric::Parametric;

impl Scope {
    /// Makes the parameters usable as numbers. It must come before any other indeterminate.
    pub fn with_parameters(mut self, family: &Parametric) -> Scope {
        self.names = family.names();
        self.parameters = family.parameters().to_vec();
        for (place, parameter) in family.parameters().iter().enumerate() {
            let symbol = Value::Number(Poly::from(Parametric::var(place)).into());
            // There are far fewer parameters than the limit on names.
            drop(self.bind(&parameter.name, symbol, false));
        }
        self
    }

    pub fn is_parameter(&self, name: &str) -> bool {
        self.parameters.iter().any(|own| own.name == name)
    }

    pub fn has_parameters(&self) -> bool {
        !self.parameters.is_empty()
    }

    /// The value with the parameters' current values put in. Other indeterminates stay.
    pub fn at_current_values(&self, value: Value, budget: &Budget) -> Computed<Value> {
        if self.parameters.is_empty() {
            return Ok(value);
        }
        let values = Vec::from_iter(
            self.parameters
                .iter()
                .map(|own| Poly::from(own.value.clone())),
        );
        let poly = |poly: &Poly| -> Computed<Poly> {
            Ok(
                Substitution::modulo(&[], budget).apply(poly, &|var| match var {
                    Var::Named(Name(place)) => values.get(usize::from(place)),
                    _ => None,
                })?,
            )
        };
        let scalar = |x: &Scalar| -> Computed<Scalar> {
            let unit = Scalar::from(x.denominator.clone()).reciprocal()?;
            Ok(unit.times(&poly(&x.numerator)?.into(), budget)?)
        };
        let scalars = |all: &[Scalar]| all.iter().map(scalar).collect::<Computed<Vec<_>>>();
        Ok(match value {
            Value::Number(x) => Value::Number(scalar(&x)?),
            Value::Element(Member::Symbolic(exponents)) => Value::Element(Member::of(
                exponents.iter().map(poly).collect::<Computed<_>>()?,
            )),
            Value::Word(word) => {
                let syllable =
                    |s: &Syllable| Ok(Syllable::new(s.generator, poly(&s.exponent.to_poly())?));
                Value::Word(
                    word.syllables()
                        .iter()
                        .map(syllable)
                        .collect::<Computed<Word>>()?,
                )
            }
            Value::Fractional(exponents) => {
                let exponents = scalars(&exponents)?;
                let whole: Option<_> = exponents.iter().cloned().map(Scalar::whole).collect();
                whole.map_or(Value::Fractional(exponents), |whole| {
                    Value::Element(Member::of(whole))
                })
            }
            Value::Lie(x) => Value::Lie(scalars(&x)?),
            Value::List(entries) => {
                let entries = entries
                    .into_iter()
                    .map(|entry| self.at_current_values(entry, budget));
                Value::List(entries.collect::<Computed<_>>()?)
            }
            other => other,
        })
    }
}

#[cfg(test)]
mod tests;
