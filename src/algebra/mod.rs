//! Algebra that knows nothing of groups: polynomials, integer matrices and primes.

pub mod lattice;
pub mod newton;
pub mod poly;
pub mod primes;
pub mod ring;
pub mod sparse;
