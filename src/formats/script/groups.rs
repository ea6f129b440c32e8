//! The groups that a file constructs. Only the one that it means is ever computed.

use super::quotients::Recipe;
use super::{Followed, Script};
use crate::base::problem::{At, Span};
use crate::formats::brackets;
use crate::formats::relations::collector::Collector;
use crate::formats::relations::{Imported, Options, System, Unlisted};
use crate::groups::presentation::Presentation;

/// A place in the script's list of groups.
pub type GroupId = usize;

/// The file asks for a nilpotent quotient.
#[derive(Clone, Copy)]
pub struct Nilpotent {
    pub class: Option<usize>,
}

pub enum Source {
    Collector {
        collector: Collector,
        /// No group has been made of it yet.
        is_open: bool,
    },
    Presented {
        system: System,
        nilpotent: Option<Nilpotent>,
    },
    /// Input for nq, in a string.
    Quoted(String, Nilpotent),
    Known(Presentation),
    /// One subgroup of the parent over another.
    Section {
        parent: GroupId,
        top: Recipe,
        bottom: Recipe,
    },
}

pub struct Constructed {
    pub source: Source,
    pub span: Span,
    pub variable: Option<String>,
    /// So far its variable holds only its collector, or a map onto it.
    pub awaits_its_name: bool,
    pub is_a_candidate: bool,
    /// Names for generators that the other program would choose.
    pub unused_names: Vec<String>,
}

impl Constructed {
    pub fn is_open(&self) -> bool {
        matches!(self.source, Source::Collector { is_open: true, .. })
    }

    /// The finite presentation, if the group is that and nothing else.
    pub fn finite(&self) -> Option<&System> {
        match &self.source {
            Source::Presented {
                system,
                nilpotent: None,
            } if system.unlisted == Unlisted::Free => Some(system),
            _ => None,
        }
    }

    pub fn is_free(&self) -> bool {
        self.finite()
            .is_some_and(|system| system.relations.is_empty())
    }

    /// The names of the generators, or none if the other program chooses its own generators.
    pub fn names(&self) -> Vec<String> {
        match &self.source {
            Source::Presented {
                system,
                nilpotent: None,
            } => system.names.clone(),
            Source::Collector { collector, .. } => System::numbered_names(collector.length()),
            Source::Known(presentation) => System::numbered_names(presentation.length()),
            _ => Vec::new(),
        }
    }

    pub fn rank(&self) -> Option<usize> {
        match &self.source {
            Source::Presented {
                system,
                nilpotent: None,
            } => Some(system.names.len()),
            Source::Collector { collector, .. } => Some(collector.length()),
            Source::Known(presentation) => Some(presentation.length()),
            _ => None,
        }
    }
}

impl Script<'_> {
    pub(super) fn add(&mut self, source: Source, span: &Span) -> GroupId {
        self.groups.push(Constructed {
            source,
            span: span.clone(),
            variable: None,
            awaits_its_name: true,
            is_a_candidate: false,
            unused_names: Vec::new(),
        });
        self.groups.len() - 1
    }

    pub(super) fn solve(&self, id: GroupId, options: Options) -> Followed<Imported> {
        let (group, budget) = (&self.groups[id], self.budget);
        let bounded = |own: Option<usize>| Options {
            class: options.class.into_iter().chain(own).min(),
            ..options
        };
        let unbounded = Options {
            class: None,
            ..options
        };
        match &group.source {
            Source::Collector { collector, .. } => collector.system().solve(unbounded, budget),
            Source::Presented { system, nilpotent } => {
                system.solve(bounded(nilpotent.and_then(|own| own.class)), budget)
            }
            Source::Quoted(text, own) => brackets::read(text, bounded(own.class), budget)
                .map_err(|problem| problem.spanning(Some(group.span.clone()))),
            Source::Known(presentation) => Ok(presentation.clone().into()),
            Source::Section {
                parent,
                top,
                bottom,
            } => self
                .solve_section(*parent, [top, bottom], unbounded)
                .at(&group.span),
        }
    }
}
