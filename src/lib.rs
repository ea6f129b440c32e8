//! Exact arithmetic in torsion-free nilpotent groups, by their Hall polynomials.
//!
//! A [`Presentation`] holds the integers t_ijk. If it is consistent it yields a [`Group`], which
//! computes with [`Element`]s whose exponents have any size.
//!
//! ```
//! use nilscope::{Group, Presentation};
//!
//! let group = Group::new(&Presentation::load("free:2,3")?)?;
//! let cube = group.evaluate("(g1*g2)^3")?;
//! assert_eq!(cube.to_string(), "g1^3*g2^3*g3^3*g4*g5^5");
//! # Ok::<(), nilscope::Error>(())
//! ```
//!
//! The conventions are GAP's: \[x, y\] = x⁻¹ y⁻¹ x y and x^y = y⁻¹ x y.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
#![cfg_attr(
    not(test),
    deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)
)]
// The lower layers hold much that only the terminal uses. The default build still finds dead code.
#![cfg_attr(not(feature = "terminal"), allow(dead_code, unused_imports))]

// The layers. Each uses only those in the paragraphs above it.
mod base;

mod algebra;

mod groups;

mod language;

mod formats;

mod report;

mod api;
#[cfg(feature = "terminal")]
mod tui;

#[cfg(feature = "terminal")]
mod cli;

pub use api::{Canonical, Comparison, Error, Fraction, Group, Homomorphism, Subgroup};
#[cfg(feature = "terminal")]
pub use cli::run;
pub use groups::group::Element;
pub use groups::presentation::Presentation;
pub use ibig::IBig;
