//! From a system of relations to a group of ours, with notes on what was assumed and lost.

use super::direct::{self, Refusal};
use super::named_elements_note;
use super::pairs::{Letters, spoken_of};
use super::system::{System, Unlisted};
use super::{Imported, Options};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::base::text::counted;
use crate::groups::group::{Element, Group};
use crate::groups::presentation::Presentation;
use crate::groups::quotient::{Finite, FreeWord, Quotient, Torsion};
use crate::groups::subgroup::{BudgetedGroup, Subgroup};
use crate::language::expr::check_name;

impl System {
    pub fn solve(&self, options: Options, budget: &Budget) -> Result<Imported, Problem> {
        let count = self.names.len();
        let blank = Presentation::abelian(count).map_err(|_| {
            Problem::new(format!(
                "there must be from 1 to the limit of {} generators",
                crate::base::limits::MAX_LENGTH
            ))
        })?;
        let spoken = spoken_of(&self.relations, budget)?;
        let unlisted: Vec<Letters> = (0..count)
            .flat_map(|a| (a + 1..count).map(move |b| [a, b]))
            .filter(|pair| !spoken.contains(pair))
            .collect();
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
        let commuting = unlisted
            .iter()
            .filter(|_| !is_free)
            .map(|&[a, b]| FreeWord::Letter(b).commutator(FreeWord::Letter(a)));
        let finite = Finite {
            generators: count,
            laws: self.laws,
            relators: self
                .relations
                .iter()
                .map(|r| r.relator())
                .chain(commuting)
                .collect(),
        };
        // A polycyclic group that is nilpotent and torsion-free has a class below its length.
        let bound = options
            .class
            .or((!is_free && self.relative_orders().is_some()).then_some(count + 1));
        let quotient = finite.quotient(bound, budget)?;
        let images: Vec<Element> = quotient
            .stage
            .images
            .iter()
            .cloned()
            .map(Element::new)
            .collect();
        let group = (quotient.stage.t.length() > 0)
            .then(|| Group::check(&quotient.stage.t, &budget.renewed()))
            .transpose()?;
        let group = group
            .transpose()
            .map_err(|_| Problem::new("the quotient came out inconsistent; please report this"))?;
        if !is_free && !quotient.reached_the_bound {
            self.check_nothing_is_lost(group.as_ref(), &images, &quotient, budget)
                .map_err(|problem| contradiction.unwrap_or(problem))?;
        }
        let group = group.ok_or_else(|| {
            Problem::new("the largest torsion-free nilpotent quotient of this group is trivial")
        })?;
        let notes = [self.assumptions(&unlisted), self.losses(&quotient)].concat();
        Ok(
            match (BudgetedGroup {
                group: &group,
                budget: &budget.renewed(),
            })
            .rebased(&images)?
            {
                Some(t) => self.kept(t, notes),
                None => self.renamed(quotient.stage.t, &images, notes),
            },
        )
    }

    /// If unlisted pairs commute, the input means the group itself, so a proper quotient is not accepted.
    fn check_nothing_is_lost(
        &self,
        group: Option<&Group>,
        images: &[Element],
        quotient: &Quotient,
        budget: &Budget,
    ) -> Result<(), Problem> {
        let blame = |letter: usize| {
            let about = self
                .relations
                .iter()
                .filter(|relation| relation.left.letters().contains(&letter));
            about
                .min_by_key(|relation| {
                    relation
                        .left
                        .letters()
                        .iter()
                        .max()
                        .map(|last| *last != letter)
                })
                .map(|relation| relation.span.clone())
        };
        if let Some(orders) = self.relative_orders() {
            let span = |first: usize| {
                group
                    .map(|group| Subgroup::generated(group, &images[first..], budget))
                    .transpose()
            };
            let mut below = span(images.len())?;
            for (letter, name) in self.names.iter().enumerate().rev() {
                let above = span(letter)?;
                let index = above
                    .as_ref()
                    .zip(below.as_ref())
                    .map_or(Some(1.into()), |(above, below)| above.index(below));
                match orders.get(&letter) {
                    Some((order, _)) if index.as_ref() == Some(order) => {}
                    Some((_, relation)) if relation.right.letters().is_empty() => {
                        return Err(Problem::at(
                            &relation.span,
                            format!(
                                "this gives {name} a finite order, but the group must be torsion-free"
                            ),
                        ));
                    }
                    Some((order, relation)) => {
                        let cause = format!(
                            "the group is not torsion-free nilpotent with this presentation: in such a group the relative order of {name} would be less than {order}"
                        );
                        return Err(Problem::at(&relation.span, cause));
                    }
                    None if index.is_some() => {
                        let cause = format!(
                            "the group is not nilpotent, or this presentation of it is inconsistent: in every nilpotent quotient {name} has a finite relative order"
                        );
                        return Err(Problem::new(cause).spanning(blame(letter)));
                    }
                    None => {}
                }
                below = above;
            }
            return Ok(());
        }
        let help = "written as < generators | relations >, its largest torsion-free nilpotent quotient opens";
        if let Some(letter) = images.iter().position(Element::is_identity) {
            let cause = format!(
                "{} is trivial in every torsion-free nilpotent quotient, so the group is not one itself, or does not need it",
                self.names[letter]
            );
            return Err(Problem::new(cause).spanning(blame(letter)).help(help));
        }
        // [s,q] = [r,p]² leaves torsion in longer commutators, which its author means to be trivial.
        let is_stated = quotient.had_torsion_early
            || self
                .relations
                .iter()
                .any(|relation| relation.relator().weight().max(2) > quotient.stage.class);
        match &quotient.torsion {
Torsion::Dropped(orders) if is_stated => Err(Problem::new(format!("the group is not torsion-free nilpotent: its largest nilpotent quotient has an element of order {}", orders[0])).help(help)),
            _ => Ok(()),
        }
    }

    fn assumptions(&self, unlisted: &[Letters]) -> Vec<String> {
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
                "torsion was dropped, with central elements of order {}",
                orders[orders.len() - 1]
            )),
        };
        what.into_iter().chain(torsion).collect()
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

    fn kept(&self, presentation: Presentation, notes: Vec<String>) -> Imported {
        let generators = Some(self.usable_names(true))
            .filter(|names| *names != System::numbered_names(names.len()));
        Imported {
            generators: generators.unwrap_or_default(),
            notes,
            ..presentation.into()
        }
    }

    fn renamed(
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
