//! Algebra that knows nothing of groups: polynomials, integer matrices and primes.

pub mod lattice;
pub mod poly;
pub mod primes;
