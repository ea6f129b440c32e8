//! From a system of relations to a group of ours, with notes on what was assumed and lost.

use std::collections::BTreeSet;

use super::direct::{self, Refusal};
use super::named_elements_note;
use super::pairs::{Letters, spoken_of};
use super::system::{System, Unlisted};
use super::{Imported, Options};
use crate::base::limits::{Budget, Halt};
use crate::base::problem::{Problem, Remedy};
use crate::base::text::counted;
use crate::groups::group::{Element, Group};
use crate::groups::presentation::Presentation;
use crate::groups::quotient::{Finite, FreeWord, Quotient, Torsion};
use crate::groups::subgroup::BudgetedGroup;
use crate::language::expr::check_name;

impl System {
    pub(super) fn unlisted_pairs(&self, budget: &Budget) -> Result<Vec<Letters>, Halt> {
        Ok(self.pairs_outside(&spoken_of(&self.relations, budget)?))
    }

    /// The relators, with those that are taken for granted.
    pub(super) fn finite(&self, unlisted: &[Letters]) -> Finite {
        let commuting = unlisted
            .iter()
            .filter(|_| self.unlisted != Unlisted::Free)
            .map(|&[a, b]| FreeWord::Letter(b).commutator(FreeWord::Letter(a)));
        Finite {
            generators: self.names.len(),
            laws: self.laws,
            relators: self
                .relations
                .iter()
                .map(|r| r.relator())
                .chain(commuting)
                .collect(),
        }
    }

    pub(super) fn solve_torsion_free(
        &self,
        options: Options,
        budget: &Budget,
    ) -> Result<Imported, Problem> {
        let count = self.names.len();
        let blank = Presentation::abelian(count).map_err(|_| {
            Problem::new(format!(
                "there must be from 1 to the limit of {} generators",
                crate::base::limits::MAX_LENGTH
            ))
        })?;
        if !self.parameters.is_empty() {
            return self.solve_family(&blank, options, budget);
        }
        let spoken = spoken_of(&self.relations, budget)?;
        let unlisted = self.pairs_outside(&spoken);
        let is_free = self.unlisted == Unlisted::Free;
        let mut contradiction = None;
        if !is_free || unlisted.is_empty() && self.laws == 0 && options.class.is_none() {
            match direct::solve(&blank, &self.relations, &spoken, budget) {
                Ok(t) if !is_free || Group::check(&t, budget)?.is_ok() => {
                    return Ok(self.kept(t, self.assumptions(&unlisted)));
                }
                Err(Refusal::Contradiction(problem)) => contradiction = Some(problem),
                Err(Refusal::Failed(problem))
                    if problem.remedy.is_none() && budget.poll().is_err() =>
                {
                    return Err(problem);
                }
                _ => budget.restart(),
            }
        }
        let finite = self.finite(&unlisted);
        let impossible = self.impossible_class().filter(|_| !is_free);
        let quotient = finite.quotient(options.class.or(impossible), budget)?;
        if quotient.reached_the_bound && options.class.is_none() {
            return Err(contradiction.unwrap_or_else(|| self.never_ends(quotient.stage.class)));
        }
        let images: Vec<Element> = quotient
            .stage
            .images
            .iter()
            .cloned()
            .map(Element::new)
            .collect();
        let (length, is_whole) = (
            quotient.stage.t.length(),
            !is_free && !quotient.reached_the_bound,
        );
        // The polynomials cost more than the quotient did, so they are derived only where they are used.
        let group = (length > 0 && (is_whole || length == count))
            .then(|| Group::check(&quotient.stage.t, &budget.renewed()))
            .transpose()?
            .transpose()
            .map_err(|_| Problem::new("the quotient came out inconsistent; please report this"))?;
        if is_whole {
            self.check_nothing_is_lost(group.as_ref(), &images, &quotient, budget)
                .map_err(|problem| contradiction.unwrap_or(problem))?;
        }
        if length == 0 {
            let problem = Problem::new(
                "the largest torsion-free nilpotent quotient of this group is trivial",
            );
            return Err(match quotient.torsion {
                Torsion::None => problem,
                _ => problem.remedy(Remedy::Torsion),
            });
        }
        let notes = [self.assumptions(&unlisted), self.losses(&quotient)].concat();
        let budget = &budget.renewed();
        let dropped_torsion =
            quotient.torsion != Torsion::None && (is_free || quotient.reached_the_bound);
        let rebased = group
            .as_ref()
            .map(|group| BudgetedGroup { group, budget }.rebased(&images));
        let imported = match rebased.transpose()?.flatten() {
            Some(t) => self.kept(t, notes),
            None => self.renamed(quotient.stage.t, &images, notes),
        };
        Ok(Imported {
            dropped_torsion,
            ..imported
        })
    }

    pub(super) fn pairs_outside(&self, spoken: &BTreeSet<Letters>) -> Vec<Letters> {
        let count = self.names.len();
        let pairs = (0..count).flat_map(|a| (a + 1..count).map(move |b| [a, b]));
        pairs.filter(|pair| !spoken.contains(pair)).collect()
    }

    pub(super) fn assumptions(&self, unlisted: &[Letters]) -> Vec<String> {
        const LISTED: usize = 8;
        let pairs = unlisted
            .iter()
            .take(LISTED)
            .map(|&[a, b]| format!("[{},{}]", self.names[b], self.names[a]));
        let more = (unlisted.len() > LISTED).then(|| counted(unlisted.len() - LISTED, "more pair"));
        let pairs = pairs.chain(more).collect::<Vec<_>>().join(", ");
        let is_said = self.unlisted == Unlisted::Assumed && !unlisted.is_empty();
        Vec::from_iter(
            is_said.then(|| format!("assumed to commute, as no relation speaks of them: {pairs}")),
        )
    }

    fn losses(&self, quotient: &Quotient) -> Vec<String> {
        let class = quotient.stage.class;
        let what = match quotient.reached_the_bound {
            true => Some(format!(
                "the bound on the class was reached: this is the largest torsion-free quotient of class {class}, and there may be larger ones"
            )),
            false if self.unlisted != Unlisted::Free && self.relative_orders().is_some() => None,
            false => Some(format!(
                "this is the largest torsion-free nilpotent quotient of the given group, of class {class}"
            )),
        };
        let torsion = match &quotient.torsion {
            Torsion::None => None,
            Torsion::Possible => Some("torsion may have been dropped".into()),
            Torsion::Dropped(orders) => Some(format!(
                "torsion was dropped, including an element of order {}",
                orders[orders.len() - 1]
            )),
        };
        let can_be_kept = self.unlisted == Unlisted::Free || quotient.reached_the_bound;
        let way = if can_be_kept {
            "; --torsion keeps it"
        } else {
            ""
        };
        what.into_iter()
            .chain(torsion.map(|note: String| note + way))
            .collect()
    }

    /// The author's names, changed where the calculator could not read them.
    fn usable_names(&self, are_the_basis: bool) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        for (number, given) in (1..).zip(&self.names) {
            let plain = plain_name(given);
            let candidates = [plain.clone(), format!("old_{plain}")]
                .into_iter()
                .chain((0..).map(|extra| format!("x{}", number + extra)));
            let is_free = |name: &String| {
                !names.contains(name) && (name == given || !self.names.contains(name))
            };
            let mut usable = candidates.filter(|name| {
                is_free(name)
                    && (check_name(name).is_ok() || are_the_basis && *name == format!("g{number}"))
            });
            names.push(usable.next().unwrap_or_default());
        }
        names
    }

    pub(super) fn kept(&self, presentation: Presentation, notes: Vec<String>) -> Imported {
        let generators = Some(self.usable_names(true))
            .filter(|names| *names != System::numbered_names(names.len()));
        Imported {
            generators: generators.unwrap_or_default(),
            notes,
            ..presentation.into()
        }
    }

    pub(super) fn renamed(
        &self,
        presentation: Presentation,
        images: &[Element],
        mut notes: Vec<String>,
    ) -> Imported {
        let mut imported = Imported::in_new_basis(presentation, self.usable_names(false), images);
        for (given, written) in imported.given.iter_mut().zip(&self.names) {
            // A stand-in such as old_g1 is not the author's name, and would be a poor one for g1.
            if check_name(&plain_name(written)).is_err() {
                given.generator = None;
            }
        }
        notes.push(named_elements_note(&imported.given));
        Imported { notes, ..imported }
    }
}

fn plain_name(name: &str) -> String {
    name.replace(|c: char| !c.is_alphanumeric(), "_")
}
