//! Fast arithmetic on integer exponents: the Hall polynomials, compiled.

mod compile;
mod exponents;
mod law;
mod limbs;
mod machine;
mod number;
mod powers;
mod short;
mod wide;

pub use exponents::{Exponents, SmallExponents};
pub use law::CompiledLaw;
pub use machine::Machine;
pub use powers::{NoRoot, Powers};
