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
//! The conventions are GAP's: \[x, y\] = x⁻¹ y⁻¹ x y and x^y = y⁻¹ x y. Generators are numbered from 1.
//!
//! | For | Begin at |
//! |---|---|
//! | the Hall polynomials | [`Group::polynomials`], [`Group::generic_polynomials`] |
//! | consistency, overlaps and repairs | [`Presentation::verdict`] |
//! | constants with parameters | [`Family`] |
//! | collection, step by step | [`Presentation::trace`] |
//! | subgroups and central series | [`Subgroup`] |
//! | finite groups, and others with torsion | [`Group::modulo`] |
//! | homology, and the name of the Lie algebra | [`Group::homology`], [`Group::lie_name`] |
//! | files, their notes, and exports | [`OpenOptions`], [`Presentation::export`] |
//! | limits, cancellation and failures | [`Budget`], [`ErrorKind`] |
//!
//! The default feature `terminal` adds the `nilscope` program and the function `run`.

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

// A report holds a document as data and plain text, and calls on `formats` to export it.
mod report;

mod api;
#[cfg(feature = "terminal")]
mod tui;

#[cfg(feature = "terminal")]
mod cli;

pub use api::{
    Budget, Canonical, Change, CommutatorPower, Comparison, Error, ErrorKind, Family, Fraction,
    Group, GroupFormat, HallPolynomial, HallPolynomials, HomologyGroup, Homomorphism,
    Inconsistency, LieName, OpenOptions, Opened, Operation, Overlap, Polynomial, PolynomialFormat,
    Repair, Rule, Step, StepSize, Strategy, Subgroup, SubgroupKind, Syllable, Term, Trace,
    Variable, Verdict, Word,
};
#[cfg(feature = "terminal")]
pub use cli::run;
pub use groups::group::Element;
pub use groups::presentation::Presentation;
pub use ibig::IBig;

/// Runs the examples of the manual's page as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
