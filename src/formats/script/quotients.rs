//! Subgroups as a file describes them, and the quotients by them.

use super::groups::{GroupId, Source};
use super::value::{Value, too_deep};
use super::{Followed, Script};
use crate::base::limits::{Budget, MAX_NESTING};
use crate::base::problem::{Problem, Span};
use crate::formats::relations::{Imported, Options, Relation, Unlisted};
use crate::groups::group::{Element, Group};
use crate::groups::quotient::{Finite, FreeWord, Torsion};
use crate::groups::subgroup::{BudgetedGroup, NoSection, Subgroup};
use crate::language::expr::{Scope, plain_word};

#[derive(Clone, Debug)]
pub enum Recipe {
    Whole,
    Generated(Vec<FreeWord>),
    Centre(Box<Recipe>),
    /// So many steps down the lower central series.
    Lower(Box<Recipe>, usize),
    /// The normal closure of the second under the first.
    Closure(Box<[Recipe; 2]>),
    Commutator(Box<[Recipe; 2]>),
    /// It may be asked about, but not divided by.
    Unknown,
}

impl Recipe {
    pub const TRIVIAL: Recipe = Recipe::Generated(Vec::new());

    /// A subgroup of this group, or the one that a list of its words generates.
    pub fn of(value: &Value, group: GroupId) -> Recipe {
        let word = |entry: &Value| match entry {
            Value::Word(own, word) if *own == group => Some(word.clone()),
            _ => None,
        };
        let recipe = match value {
            Value::List(entries) => entries
                .iter()
                .map(word)
                .collect::<Option<_>>()
                .map(Recipe::Generated),
            _ => value
                .subgroup()
                .filter(|(own, _)| *own == group)
                .map(|(_, recipe)| recipe),
        };
        recipe.unwrap_or(Recipe::Unknown)
    }

    fn parts(&self) -> &[Recipe] {
        match self {
            Recipe::Centre(of) | Recipe::Lower(of, _) => std::slice::from_ref(of),
            Recipe::Closure(pair) | Recipe::Commutator(pair) => &**pair,
            _ => &[],
        }
    }

    pub fn depth(&self) -> usize {
        1 + self.parts().iter().map(Recipe::depth).max().unwrap_or(0)
    }

    pub fn size(&self) -> usize {
        match self {
            Recipe::Generated(words) => 1 + words.iter().map(FreeWord::size).sum::<usize>(),
            _ => 1 + self.parts().iter().map(Recipe::size).sum::<usize>(),
        }
    }
}

impl Script<'_> {
    pub(super) fn section(
        &mut self,
        parent: GroupId,
        top: Recipe,
        bottom: Recipe,
        span: &Span,
    ) -> Followed {
        let ancestors = std::iter::successors(Some(parent), |id| match self.groups[*id].source {
            Source::Section { parent, .. } => Some(parent),
            _ => None,
        });
        if ancestors.count() > MAX_NESTING {
            return Err(too_deep());
        }
        Ok(Value::Group(self.add(
            Source::Section {
                parent,
                top,
                bottom,
            },
            span,
        )))
    }

    /// Whether we open this group itself. The centre of a proper quotient would be another one.
    fn opens_whole(&self, id: GroupId, options: Options) -> Followed<bool> {
        Ok(match &self.groups[id].source {
            Source::Presented {
                system,
                nilpotent: Some(own),
            } => {
                let finite = Finite {
                    generators: system.names.len(),
                    laws: system.laws,
                    relators: system.relations.iter().map(Relation::relator).collect(),
                };
                options.torsion || {
                    let quotient = finite.quotient(own.class, self.budget)?;
                    quotient.torsion == Torsion::None && !quotient.had_torsion_early
                }
            }
            Source::Presented { system, .. } => system.unlisted != Unlisted::Free,
            Source::Quoted(..) => options.torsion,
            _ => true,
        })
    }

    pub(super) fn solve_section(
        &self,
        parent: GroupId,
        recipes: [&Recipe; 2],
        options: Options,
    ) -> Followed<Imported> {
        if !self.opens_whole(parent, options)? {
            let what = "a subgroup of a group that may not be torsion-free nilpotent";
            return Err(self.language.cannot_follow(what));
        }
        let (above, budget) = (self.solve(parent, options)?, &self.budget.renewed());
        let group = Group::check(&above.presentation, budget)?
            .map_err(|_| Problem::new("this is made from a presentation that is inconsistent"))?;
        let group = match &above.modulo[..] {
            [] => group,
            words => Scope::new(group.length(), &[]).quotient(&group, words, budget)?,
        };
        let letters: Vec<Element> = match &above.given[..] {
            [] => group.generators(),
            given => given.iter().map(|own| own.value.clone()).collect(),
        };
        let letters = self.groups[parent].rank().map(|_| &letters[..]);
        let [top, bottom] = recipes.map(|recipe| self.compute(recipe, &group, letters, budget));
        let (top, bottom) = (top?, bottom?);
        if top.is_whole() && bottom.is_trivial() {
            return Ok(above);
        }
        if !group.has_kernel()
            && let Ok(section) = top.section(&bottom, budget)?
        {
            return Ok(section.presentation.into());
        }
        match top.quotient_with_torsion(&bottom, budget)? {
            Ok(section) => Ok(Imported {
                modulo: section.kernel.iter().map(plain_word).collect(),
                ..section.cover.presentation.into()
            }),
            Err(NoSection::Trivial) => Err(Problem::new("this group is trivial")),
            Err(_) => Err(Problem::new(
                "this divides by what is not a normal subgroup",
            )),
        }
    }

    /// `letters` are the file's generators, if we know them.
    fn compute(
        &self,
        recipe: &Recipe,
        group: &Group,
        letters: Option<&[Element]>,
        budget: &Budget,
    ) -> Followed<Subgroup> {
        let part = |recipe| self.compute(recipe, group, letters, budget);
        Ok(match recipe {
            Recipe::Whole => Subgroup::whole(group),
            Recipe::Generated(words) if letters.is_some() || words.is_empty() => {
                let on = BudgetedGroup { group, budget };
                let elements = words
                    .iter()
                    .map(|word| word.element(&on, letters.unwrap_or_default()));
                Subgroup::generated(group, &elements.collect::<Result<Vec<_>, _>>()?, budget)?
            }
            Recipe::Generated(_) => {
                let what = "words in generators that are numbered otherwise than ours";
                return Err(self.language.cannot_follow(what));
            }
            Recipe::Centre(of) => {
                let of = part(of)?;
                of.centraliser(&of.generators(), budget)?
            }
            Recipe::Lower(of, steps) => {
                let of = part(of)?;
                (0..group.length().min(*steps))
                    .try_fold(of.clone(), |term, _| of.commutator(&term, budget))?
            }
            Recipe::Closure(pair) => part(&pair[0])?.normal_closure(&part(&pair[1])?, budget)?,
            Recipe::Commutator(pair) => part(&pair[0])?.commutator(&part(&pair[1])?, budget)?,
            Recipe::Unknown => return Err(self.language.cannot_follow("the subgroup in this")),
        })
    }
}
