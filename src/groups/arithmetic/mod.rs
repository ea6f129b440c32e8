//! Fast arithmetic on integer exponents: the Hall polynomials, compiled.
//!
//! `compile` turns each level of a tower into a straight-line program. `machine` runs the programs
//! on the narrowest kind of `number` that gives the exact result. Up to length 5, `unrolled` does
//! the same work without an interpreter.

mod compile;
mod exponents;
mod int256;
mod law;
mod limbs;
mod machine;
mod number;
mod powers;
mod unrolled;

pub use exponents::{Exponents, SmallExponents};
pub use law::CompiledLaw;
pub use machine::Machine;
pub use powers::{NoRoot, Powers};
