use std::sync::Arc;

use ibig::IBig;

use crate::algebra::poly::Poly;
use crate::base::index::Gen;
use crate::base::integer::Integer;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Exponent {
    Integer(IBig),
    /// Never a constant polynomial.
    Symbolic(Arc<Poly>),
}

impl Exponent {
    pub fn is_zero(&self) -> bool {
        self.as_integer().is_some_and(Integer::is_zero)
    }

    pub fn as_integer(&self) -> Option<&IBig> {
        match self {
            Exponent::Integer(value) => Some(value),
            Exponent::Symbolic(_) => None,
        }
    }

    pub fn to_poly(&self) -> Poly {
        match self {
            Exponent::Integer(value) => value.clone().into(),
            Exponent::Symbolic(poly) => Poly::clone(poly),
        }
    }

    pub fn plus(&self, other: &Exponent) -> Exponent {
        if let (Some(x), Some(y)) = (self.as_integer(), other.as_integer()) {
            return Exponent::Integer(x + y);
        }
        let mut sum = self.to_poly();
        sum += other.to_poly();
        sum.into()
    }

    pub fn negated(&self) -> Exponent {
        match self {
            Exponent::Integer(value) => Exponent::Integer(-value),
            Exponent::Symbolic(poly) => Exponent::Symbolic(Arc::new(-&**poly)),
        }
    }
}

impl From<IBig> for Exponent {
    fn from(value: IBig) -> Self {
        Exponent::Integer(value)
    }
}

impl From<Poly> for Exponent {
    fn from(poly: Poly) -> Self {
        poly.as_integer()
            .map_or_else(|| Exponent::Symbolic(Arc::new(poly)), Exponent::Integer)
    }
}

/// A power of one generator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Syllable {
    pub generator: Gen,
    pub exponent: Exponent,
}

impl Syllable {
    pub fn new(generator: Gen, exponent: impl Into<Exponent>) -> Self {
        Syllable {
            generator,
            exponent: exponent.into(),
        }
    }

    pub fn letter(generator: Gen) -> Self {
        Syllable::new(generator, IBig::from(1))
    }

    pub fn inverse(&self) -> Self {
        Syllable::new(self.generator, self.exponent.negated())
    }
}

/// Syllables with non-zero exponents, in any order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Word(Vec<Syllable>);

impl Word {
    /// g1^a1 … gn^an.
    pub fn normal<E: Clone + Into<Exponent>>(exponents: &[E]) -> Self {
        Gen::all(exponents.len())
            .zip(exponents)
            .map(|(g, e)| Syllable::new(g, e.clone()))
            .collect()
    }

    pub fn syllables(&self) -> &[Syllable] {
        &self.0
    }

    pub fn inverse(&self) -> Self {
        self.0.iter().rev().map(Syllable::inverse).collect()
    }

    pub fn append(&mut self, other: &Word) {
        self.0.extend_from_slice(&other.0);
    }

    /// With neighbouring powers of one generator merged, as they may be in any group.
    pub fn freely_reduced(&self) -> Word {
        let mut reduced: Vec<Syllable> = Vec::new();
        for Syllable {
            generator,
            exponent,
        } in &self.0
        {
            let before = reduced.pop_if(|last| last.generator == *generator);
            let exponent = before.map_or(exponent.clone(), |before| before.exponent.plus(exponent));
            reduced.extend((!exponent.is_zero()).then(|| Syllable::new(*generator, exponent)));
        }
        Word(reduced)
    }

    pub fn is_symbolic(&self) -> bool {
        self.0
            .iter()
            .any(|syllable| syllable.exponent.as_integer().is_none())
    }
}

impl FromIterator<Syllable> for Word {
    fn from_iter<I: IntoIterator<Item = Syllable>>(syllables: I) -> Self {
        Word(
            syllables
                .into_iter()
                .filter(|syllable| !syllable.exponent.is_zero())
                .collect(),
        )
    }
}
