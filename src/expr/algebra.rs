use super::scalar::Scalar;
use crate::index::Gen;
use crate::limits::Budget;
use crate::poly::Poly;
use crate::presentation::Presentation;
use crate::problem::Problem;

pub type Computed<T> = Result<T, Problem>;

/// Where an expression is evaluated: among the group's elements, or among uncollected words.
pub trait Algebra {
    type Item: Clone;

    fn presentation(&self) -> &Presentation;
    fn budget(&self) -> &Budget;
    fn vector(&self, exponents: Vec<Poly>) -> Self::Item;
    fn generator(&self, g: Gen) -> Self::Item;
    fn multiply(&self, a: Self::Item, b: &Self::Item) -> Computed<Self::Item>;
    fn inverse(&self, a: &Self::Item) -> Computed<Self::Item>;
    fn power(&self, a: &Self::Item, x: Scalar) -> Computed<Self::Item>;
    fn conjugate(&self, a: &Self::Item, b: &Self::Item) -> Computed<Self::Item>;
    fn commutator(&self, a: &Self::Item, b: &Self::Item) -> Computed<Self::Item>;
    fn equal(&self, a: &Self::Item, b: &Self::Item) -> Computed<bool>;

    /// A copy of a variable's value, which is paid for like any other result.
    fn copy(&self, a: &Self::Item) -> Computed<Self::Item>;

    fn identity(&self) -> Self::Item {
        self.vector(vec![Poly::ZERO; self.presentation().length()])
    }
}
