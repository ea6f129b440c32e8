//! Derives the law of a presentation with integer constants, and compiles it level by level.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use super::Machine;
use crate::base::index::Gen;
use crate::base::limits::{Budget, Halt};
use crate::groups::hall::{Inconsistency, OverlapCheck, Tower, derive};
use crate::groups::presentation::Presentation;

/// The multiplication of a consistent presentation, as polynomials and as a program.
#[derive(Debug)]
pub struct CompiledLaw {
    pub tower: Tower,
    pub machine: Machine,
    /// The bound on the degree of powers for each first generator, found when first needed.
    power_degrees: Vec<OnceLock<usize>>,
}

impl CompiledLaw {
    /// Each level's overlaps are checked as soon as it is compiled, and a failure ends the work.
    pub fn derive(t: &Presentation, budget: &Budget) -> Result<Result<Self, Inconsistency>, Halt> {
        let (mut machine, mut failure) = (Machine::abelian(t.length()), None);
        let (check, pairs) = (OverlapCheck::new(t), t.non_commuting());
        let tower = derive(t, budget, |tower, s| {
            machine.compile_level(tower, s);
            failure = check.level(&machine, s, budget)?;
            if failure.is_some() {
                return Ok(ControlFlow::Break(()));
            }
            let waiting = pairs.partition_point(|pair| pair.i < s);
            budget.report(pairs.len() - waiting, pairs.len());
            Ok(ControlFlow::Continue(()))
        })?;
        if let Some(inconsistency) = failure {
            return Ok(Err(inconsistency));
        }
        machine.finish(&tower);
        let power_degrees = vec![OnceLock::new(); t.length()];
        Ok(Ok(CompiledLaw {
            tower,
            machine,
            power_degrees,
        }))
    }

    /// A bound on the degree in x of a^x, for the elements a that start at this generator.
    pub fn power_degree(&self, depth: Gen) -> usize {
        *self.power_degrees[depth.index()].get_or_init(|| self.tower.power_degree(|g| g >= depth))
    }
}
