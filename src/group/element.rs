use ibig::IBig;

use crate::index::Gen;
use crate::integer::Integer;
use crate::poly::Poly;

/// The element g1^a1 … gn^an, held as its exponents. Equal elements have equal exponents.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element(pub(crate) Vec<IBig>);

impl Element {
    /// The exponents a1, …, an.
    pub fn exponents(&self) -> &[IBig] {
        &self.0
    }

    /// Whether every exponent is zero.
    pub fn is_identity(&self) -> bool {
        self.0.iter().all(Integer::is_zero)
    }

    /// The first generator whose exponent is not zero.
    pub(crate) fn depth(&self) -> Option<Gen> {
        self.0
            .iter()
            .position(|exponent| !exponent.is_zero())
            .map(Gen::at)
    }

    pub(crate) fn exponent(&self, g: Gen) -> IBig {
        self.0[g.index()].clone()
    }

    /// The generator, if this is one.
    pub(crate) fn as_generator(&self) -> Option<Gen> {
        self.depth().filter(|g| {
            self.0[g.index()].is_one() && self.0[g.number()..].iter().all(Integer::is_zero)
        })
    }

    pub(crate) fn new(exponents: Vec<IBig>) -> Self {
        Element(exponents)
    }

    pub(crate) fn to_polys(&self) -> Vec<Poly> {
        self.0.iter().cloned().map(Poly::from).collect()
    }

    /// The element, if no exponent has an indeterminate in it.
    pub(crate) fn from_polys(polys: &[Poly]) -> Option<Self> {
        polys
            .iter()
            .map(Poly::as_integer)
            .collect::<Option<_>>()
            .map(Element)
    }
}
