//! What is known about the current constants.

use std::borrow::Cow;
use std::sync::Arc;

use super::document::{Document, Revision};
use crate::algebra::poly::Names;
use crate::base::index::Triple;
use crate::base::limits::{Budget, Halt, MAX_GENERIC_LENGTH};
use crate::base::problem::Problem;
use crate::groups::group::{Checked, Group};
use crate::groups::hall::Inconsistency;
use crate::groups::lie::LieName;
use crate::groups::parametric::FamilyVerdict;
use crate::groups::subgroup::Subgroup;
use crate::language::expr::Scope;
use crate::language::notation::{Atom, Math};
use crate::language::parameters::assignments;
use crate::language::worksheet::{Answer, Worksheet};
use crate::report::{
    Diagnosis, collapse_line, power_relations, size_line, structure_lines, summary_lines,
};
use crate::tui::jobs::{Job, JobPool, Pending};

pub struct Description {
    pub class: usize,
    pub summary: Vec<Math>,
    pub whole: Vec<Math>,
    pub quotient: Option<Quotient>,
}

/// What there is to add about a group with a kernel.
pub struct Quotient {
    /// Such as "order 125".
    pub size: String,
    pub is_finite: bool,
    pub power_relations: Math,
}

impl Quotient {
    fn of(whole: &Subgroup, budget: &Budget) -> Result<Self, Halt> {
        let relations = power_relations(whole.group())?
            .into_iter()
            .map(|relation| relation.left + relation.right);
        Ok(Quotient {
            size: size_line(whole, budget)?,
            is_finite: whole.hirsch_length() == 0,
            power_relations: Math::joined(relations, Atom::Comma),
        })
    }
}

struct Finding {
    checked: Checked,
    /// The constants that the failing overlaps use, sorted, where there will be no equation to tell.
    involved: Vec<Triple>,
    collapse: Option<Math>,
}

#[derive(Clone, Copy)]
pub enum Status<'a> {
    Pending(Pending),
    Refused(&'a Problem),
    /// A word that is to be factored out has no value.
    Meaningless(&'a Problem),
    Consistent(&'a Group),
    Inconsistent(&'a Inconsistency),
}

#[derive(Default)]
pub struct Analysis {
    finding: Job<Revision, Result<Finding, Problem>>,
    pub description: Job<Revision, Result<Description, Halt>>,
    pub diagnosis: Job<Revision, Result<Diagnosis, Halt>>,
    /// The verdict for all values of the parameters, if there are any.
    pub family: Job<Revision, Result<FamilyVerdict, Halt>>,
    pub worksheet: Job<Revision, Arc<Worksheet>>,
    /// The last worksheet that was finished. While the next is under way, its names are still known.
    latest: Option<Arc<Worksheet>>,
}

impl<'a> Status<'a> {
    pub fn group(self) -> Option<&'a Group> {
        if let Status::Consistent(group) = self {
            Some(group)
        } else {
            None
        }
    }

    pub fn is_known(self) -> bool {
        !matches!(self, Status::Pending(_))
    }

    /// Why there is no group to compute in.
    pub fn obstacle(self) -> Option<String> {
        match self {
            Status::Pending(pending) => Some(pending.describe("checking consistency")),
            Status::Refused(limit) => Some(format!("Consistency is undecided: {}.", limit.message)),
            Status::Meaningless(problem) => Some(format!(
                "There is no group: {}. Edit or delete that relation in Constants.",
                problem.message
            )),
            Status::Consistent(_) => None,
            Status::Inconsistent(found) => {
                let [i, j, k] = found.overlaps[0].triple.numbers();
                Some(format!(
                    "The presentation is inconsistent: g{k} g{j} g{i} has two normal forms."
                ))
            }
        }
    }
}

fn verdict_of(finding: &Job<Revision, Result<Finding, Problem>>) -> Status<'_> {
    match finding.get() {
        Err(pending) => Status::Pending(pending),
        Ok(Err(problem)) if problem.halt.is_some() => Status::Refused(problem),
        Ok(Err(problem)) => Status::Meaningless(problem),
        Ok(Ok(finding)) => finding
            .checked
            .as_ref()
            .map_or_else(Status::Inconsistent, Status::Consistent),
    }
}

impl Analysis {
    pub fn verdict(&self) -> Status<'_> {
        verdict_of(&self.finding)
    }

    /// The group, or why there is none.
    pub fn group(&self) -> Result<&Group, Problem> {
        self.verdict()
            .group()
            .ok_or_else(|| Problem::new(self.verdict().obstacle().unwrap_or_default()))
    }

    /// The parameters that the polynomials and the brackets keep as symbols.
    pub fn symbols(&self) -> Names {
        self.verdict()
            .group()
            .map(Group::parameter_names)
            .unwrap_or_default()
    }

    /// The parameters' values, in a family that has no law for all of them.
    pub fn values_in_use(&self, document: &Document) -> Option<String> {
        let family = document.preset().family.as_ref()?;
        let has_no_law = self.verdict().group()?.family().is_none();
        has_no_law.then(|| assignments(family.parameters()))
    }

    /// The names in use, for telling what kind of line is being typed. Their values may be stale.
    pub fn names(&self, document: &Document) -> Cow<'_, Scope> {
        match &self.latest {
            Some(known) if known.scope.length() == document.t().length() => {
                Cow::Borrowed(&known.scope)
            }
            _ => Cow::Owned(document.preset().bare_scope()),
        }
    }

    /// Whether this constant is to blame: it upsets an equation, or else a repair changes it, or
    /// else a failing overlap uses it.
    pub fn is_involved(&self, triple: Triple) -> bool {
        match (self.diagnosis(), self.finding.get()) {
            (Some(found), _) if !found.at_fault.is_empty() => found.at_fault.contains(&triple),
            (Some(found), _) if !found.repairs.is_empty() => {
                let mut changes = found.repairs.iter().flat_map(|repair| &repair.changes);
                changes.any(|change| change.triple == triple)
            }
            (_, Ok(Ok(finding))) => finding.involved.binary_search(&triple).is_ok(),
            _ => false,
        }
    }

    /// What an inconsistent presentation of length 5 really defines.
    pub fn collapse(&self) -> Option<&Math> {
        self.finding.get().ok()?.as_ref().ok()?.collapse.as_ref()
    }

    pub fn has_kernel(&self) -> bool {
        self.verdict().group().is_some_and(Group::has_kernel)
    }

    pub fn quotient(&self) -> Option<&Quotient> {
        self.description
            .get()
            .ok()?
            .as_ref()
            .ok()?
            .quotient
            .as_ref()
    }

    pub fn diagnosis(&self) -> Option<&Diagnosis> {
        self.diagnosis.get().ok()?.as_ref().ok()
    }

    /// The answer to a line of the calculator. There is none while the presentation is inconsistent.
    pub fn answer(&self, line: usize) -> Result<Option<&Result<Answer, Problem>>, Pending> {
        Ok(self.worksheet.get()?.answers.get(line))
    }

    pub fn refresh(&mut self, pool: &mut JobPool, document: &mut Document) {
        let revision = document.revision();
        self.finding.want(pool, revision, || {
            let preset = document.preset().clone();
            move |budget| {
                let t = &preset.presentation;
                let mut checked = preset.group(budget)?;
                if let (Ok(group), Some(family)) = (&mut checked, &preset.family) {
                    // A family whose law passes a limit still has its current member.
                    *group = group
                        .in_family(family, &budget.renewed())
                        .unwrap_or_else(|_| group.clone());
                    budget.poll()?;
                }
                Ok(Finding {
                    collapse: collapse_line(t),
                    involved: checked
                        .as_ref()
                        .err()
                        .filter(|_| t.length() > MAX_GENERIC_LENGTH)
                        .map_or(Vec::new(), |found| found.constants_involved(t)),
                    checked,
                })
            }
        });
        match &document.preset().family {
            Some(family) => drop(self.family.want(pool, revision, || {
                let family = family.clone();
                move |budget| family.verdict(budget)
            })),
            None => self.family.rest(),
        }
        let verdict = verdict_of(&self.finding);
        if !verdict.is_known() {
            self.worksheet.rest();
        } else if let Some(worksheet) = self.worksheet.want(pool, document.edition(), || {
            let is_rational = document.is_rational();
            let (preset, lines, group) = (
                document.preset().clone(),
                document.lines().clone(),
                verdict.group().cloned(),
            );
            move |budget| {
                Arc::new(Worksheet::of(
                    preset.bare_scope(),
                    &preset.presentation,
                    &lines,
                    group.as_ref(),
                    is_rational,
                    budget,
                ))
            }
        }) {
            self.latest = Some(worksheet.clone());
            document.settle_names(&worksheet.elements);
            if document.revision() != revision {
                return self.refresh(pool, document);
            }
        }
        if let Status::Consistent(group) = verdict {
            self.description.want(pool, revision, || {
                let group = group.clone();
                move |budget| {
                    let whole = Subgroup::whole(&group);
                    let structure = whole.structure(budget)?;
                    Ok(Description {
                        class: structure.class(),
                        quotient: group
                            .has_kernel()
                            .then(|| Quotient::of(&whole, budget))
                            .transpose()?,
                        summary: summary_lines(&structure),
                        whole: structure_lines(
                            &structure,
                            LieName::of_group(&group, budget)?.as_ref(),
                            group.presentation(),
                            18,
                        ),
                    })
                }
            });
        } else {
            self.description.rest();
        }
        if let Status::Inconsistent(found) = verdict {
            self.diagnosis.want(pool, revision, || {
                let (preset, found) = (document.preset().clone(), found.clone());
                move |budget| Diagnosis::of(&preset.presentation, &found, budget)
            });
        } else {
            self.diagnosis.rest();
        }
    }
}
