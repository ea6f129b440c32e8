//! Integer-valued polynomials in the binomial basis.
//!
//! A monomial is a product of binomial coefficients s_k(v) = "v choose k". By Pólya's theorem the
//! polynomials with integer values are exactly the integer combinations of these, so no fraction
//! ever arises.

mod monomial;
mod polynomial;
mod powers;
mod product;
mod rings;
mod scalar;
mod substitution;
mod var;

pub use monomial::{Factor, Monomial};
pub use polynomial::{Poly, Term};
pub use rings::{Polynomials, Scalars};
pub use scalar::Scalar;
pub use substitution::Substitution;
pub use var::{Name, Names, Var};

#[cfg(test)]
mod tests;
