//! The mathematics of nilpotent groups. Nothing here reads or writes text for people.

pub mod arithmetic;
pub mod classify;
pub mod collect;
pub mod group;
pub mod hall;
pub mod homology;
pub mod lie;
pub mod malcev;
pub mod parametric;
pub mod presentation;
pub mod quotient;
pub mod subgroup;
