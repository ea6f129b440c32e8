//! From a finite presentation to its largest torsion-free nilpotent quotient.
//!
//! The quotients F/T_2, F/T_3, … are built as Nickel's nq builds the nilpotent ones, but the
//! torsion is dropped at every step. T_k is the isolator of the k-th term of the lower central series.
//! `cover` keeps the torsion instead.

mod collected;
mod collector;
mod cover;
mod equations;
mod free_word;
mod layer;
mod multiplier;
mod polycyclic;
mod relators;
mod tails;

use ibig::IBig;

use crate::algebra::lattice::Row;
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt, MAX_LENGTH, Progress};
use crate::base::problem::{Problem, Remedy};
use crate::groups::presentation::Presentation;
use tails::Tails;

pub use cover::Cover;
pub use free_word::FreeWord;
pub use multiplier::demands_on_tails;
pub use polycyclic::{Chain, Extension, Flaw, PowerOverlap};

pub struct Finite {
    pub generators: usize,
    /// How many letters follow the generators that stand for every element.
    pub laws: usize,
    pub relators: Vec<FreeWord>,
}

/// The quotient of one class.
pub struct Stage {
    pub t: Presentation,
    /// The exponents of each given generator.
    pub images: Vec<Row>,
    pub class: usize,
    /// The k of the T_k in which each generator first lies.
    weights: Vec<usize>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Torsion {
    None,
    /// Some was dropped: the invariant factors of its largest quotient that is central.
    Dropped(Vec<IBig>),
    /// Some may have been, since the work stopped before that could show.
    Possible,
}

pub struct Quotient {
    pub stage: Stage,
    pub torsion: Torsion,
    pub reached_the_bound: bool,
    /// Whether a step that added rank had torsion too.
    pub had_torsion_early: bool,
}

/// Raises lower bounds on the terms of the lower central series itself in which the generators lie.
fn sure_weights(t: &Presentation, mut weights: Vec<usize>) -> Vec<usize> {
    let mut plain: Vec<_> = t
        .non_commuting()
        .into_iter()
        .filter_map(|pair| match t.commutator(pair).collect::<Vec<_>>()[..] {
            [(k, exponent)] if exponent.bits() == 1 => Some(pair.with(k)),
            _ => None,
        })
        .collect();
    plain.sort_by_key(|triple| triple.k);
    for triple in plain {
        weights[triple.k.index()] =
            weights[triple.k.index()].max(weights[triple.i.index()] + weights[triple.j.index()]);
    }
    weights
}

impl Stage {
    fn trivial(generators: usize) -> Self {
        Stage {
            t: Presentation::TRIVIAL,
            images: vec![Vec::new(); generators],
            class: 0,
            weights: Vec::new(),
        }
    }

    /// The torsion in the step that adds no rank. Once an earlier step has dropped some, the
    /// later weights overstate how deep the generators lie, and the step is done again without them.
    fn last_torsion(
        &self,
        found: Vec<IBig>,
        first_torsion: Option<usize>,
        finite: &Finite,
        budget: &Budget,
    ) -> Result<Torsion, Halt> {
        let orders = first_torsion.map_or(Ok(found), |exact| {
            let weights = self.weights.iter().map(|weight| exact.min(*weight));
            Tails::new(self, &sure_weights(&self.t, weights.collect()))
                .with_every_overlap()
                .solve_quickly(finite, &budget.renewed())
                .map(|solution| solution.torsion)
        });
        match orders {
            Ok(orders) if orders.is_empty() => Ok(Torsion::None),
            Ok(orders) => Ok(Torsion::Dropped(orders)),
            Err(Halt::Cancelled) => Err(Halt::Cancelled),
            Err(_) => Ok(Torsion::Possible),
        }
    }

    fn still_growing(&self, cause: Problem) -> Problem {
        let (class, length) = (self.class, self.t.length());
        cause.during(format!(
            "the quotient is still growing at class {class}, with Hirsch length {length}"
        ))
    }
}

impl Finite {
    /// The quotient of class at most `bound`. If it is trivial, its presentation has length 0.
    pub fn quotient(&self, bound: Option<usize>, budget: &Budget) -> Result<Quotient, Problem> {
        let mut stage = Stage::trivial(self.generators);
        let (mut torsion, mut was_exact, mut first_torsion) = (Torsion::None, true, None);
        while Some(stage.class) != bound {
            let too_long = || {
                stage
                    .still_growing(Problem::new(format!("the limit is length {MAX_LENGTH}")))
                    .remedy(Remedy::ClassBound)
            };
            if stage.t.length() == MAX_LENGTH {
                return Err(too_long());
            }
            let tails = Tails::new(&stage, &stage.weights);
            let solution = tails
                .solve_quickly(self, budget)
                .map_err(|halt| match bound {
                    None if halt.can_be_raised() && stage.class > 1 => {
                        stage.still_growing(halt.into()).remedy(Remedy::ClassBound)
                    }
                    _ => halt.into(),
                })?;
            if solution.rank == 0 {
                let torsion = stage.last_torsion(solution.torsion, first_torsion, self, budget)?;
                return Ok(Quotient {
                    stage,
                    torsion,
                    reached_the_bound: false,
                    had_torsion_early: first_torsion.is_some(),
                });
            }
            // As long as no step has torsion, the T_k are the lower central series itself.
            was_exact = first_torsion.is_none();
            first_torsion =
                first_torsion.or((!solution.torsion.is_empty()).then_some(stage.class + 1));
            stage = tails.extended(&solution).ok_or_else(too_long)?;
            torsion = if solution.torsion.is_empty() {
                Torsion::None
            } else {
                Torsion::Dropped(solution.torsion)
            };
            budget.report_progress(Progress::Quotient {
                class: stage.class,
                length: stage.t.length(),
            });
        }
        let torsion = if was_exact {
            torsion
        } else {
            Torsion::Possible
        };
        Ok(Quotient {
            stage,
            torsion,
            reached_the_bound: true,
            had_torsion_early: first_torsion.is_some(),
        })
    }
}
