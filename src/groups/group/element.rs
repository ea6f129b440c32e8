use ibig::IBig;

use crate::algebra::poly::Poly;
use crate::base::index::Gen;
use crate::base::integer::Integer;
use crate::groups::arithmetic::Exponents;

/// The element g1^a1 … gn^an, held as its exponents. Equal elements have equal exponents.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element(pub(crate) Exponents);

impl Element {
    /// The exponents a1, …, an.
    pub fn exponents(&self) -> &[IBig] {
        self.0.integers()
    }

    /// Whether every exponent is zero.
    pub fn is_identity(&self) -> bool {
        self.depth().is_none()
    }

    /// The first generator whose exponent is not zero.
    pub(crate) fn depth(&self) -> Option<Gen> {
        self.0.next_non_zero(0).map(Gen::at)
    }

    pub(crate) fn exponent(&self, g: Gen) -> IBig {
        self.0.get(g.index())
    }

    /// The generator, if this is a power of one.
    pub(crate) fn sole_generator(&self) -> Option<Gen> {
        self.depth()
            .filter(|g| self.0.next_non_zero(g.number()).is_none())
    }

    /// The generator, if this is one.
    pub(crate) fn as_generator(&self) -> Option<Gen> {
        self.sole_generator().filter(|g| self.exponent(*g).is_one())
    }

    pub(crate) fn new(exponents: Vec<IBig>) -> Self {
        Element(exponents.into())
    }

    pub(crate) fn to_polys(&self) -> Vec<Poly> {
        self.exponents().iter().cloned().map(Poly::from).collect()
    }

    /// The element, if no exponent has an indeterminate in it.
    pub(crate) fn from_polys(polys: &[Poly]) -> Option<Self> {
        polys
            .iter()
            .map(Poly::as_integer)
            .collect::<Option<_>>()
            .map(Element::new)
    }
}
