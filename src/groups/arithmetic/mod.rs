//! Fast arithmetic on integer exponents: the Hall polynomials, compiled.

mod compile;
mod exponents;
mod limbs;
mod machine;
mod newton;
mod number;
mod short;
mod wide;

pub use exponents::{Exponents, SmallExponents};
pub use machine::Machine;
pub use newton::{Newton, NoRoot, differences};
