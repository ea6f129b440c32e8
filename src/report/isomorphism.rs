//! Canonical forms and comparisons.

use serde_json::json;

use super::{pretty, vectors};
use crate::base::index::Gen;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::formats::preset::Preset;
use crate::groups::classify::{Classified, Comparison, Difference, Tried, compare};
use crate::groups::group::{Element, Group};
use crate::groups::lie::{Commensurability, LieDifference, commensurability};
use crate::language::expr::NewGroup;
use crate::language::expr::explain::{legend, phrase};
use crate::language::notation::{Atom, Dialect, Math, abelian};

/// Such as "(2, 1, 2)".
pub(super) fn type_name(ranks: &[usize]) -> String {
    format!(
        "({})",
        ranks
            .iter()
            .map(usize::to_string)
            .collect::<Vec<_>>()
            .join(", ")
    )
}

pub fn no_canonical_form(found: &Classified) -> Problem {
    Problem::new(format!(
        "no canonical form is known for the type {:.80}",
        type_name(&found.ranks)
    ))
    .help("there is one up to length 5, and for the types (n) and (n-1, 1)")
}

pub fn canonical_lines(found: &Classified) -> Vec<Math> {
    let facts = [
        format!("Type              {}", type_name(&found.ranks)),
        format!("Canonical form    {}", found.form.presentation),
        "On the basis".into(),
    ];
    facts
        .map(Math::text)
        .into_iter()
        .chain(
            legend("h", found.form.basis.iter())
                .into_iter()
                .map(|line| Math::text("  ") + line),
        )
        .collect()
}

pub fn canonical_json(found: &Classified) -> String {
    pretty(
        &json!({ "type": found.ranks, "code": found.form.presentation.share_code(), "basis": vectors(&found.form.basis) }),
    )
}

pub(super) fn reason(difference: &Difference) -> Math {
    let factors = |series: &str, k: usize, [a, b]: &[_; 2]| {
        phrase!(
            &*format!("factor {k} of the {series} central series is "),
            abelian(a),
            " in the first, and ",
            abelian(b),
            " in the second"
        )
    };
    match difference {
        Difference::Length([a, b]) => Math::text(format!("the Hirsch lengths are {a} and {b}")),
        Difference::Class([a, b]) => Math::text(format!("the nilpotency classes are {a} and {b}")),
        Difference::LowerFactor(1, [a, b]) => {
            phrase!("the abelianisations are ", abelian(a), " and ", abelian(b))
        }
        Difference::LowerFactor(k, both) => factors("lower", *k, both),
        Difference::UpperFactor(k, both) => factors("upper", *k, both),
        Difference::LieAlgebras(difference) => Math::text(lie_reason(difference)),
        Difference::Homology(k, [a, b]) => phrase!(
            Math::from(Atom::Symbol("H", vec![*k])),
            " is ",
            abelian(a),
            " in the first, and ",
            abelian(b),
            " in the second"
        ),
        Difference::CanonicalForms([a, b]) => Math::text(format!(
            "their central series agree, but the canonical forms are {a} and {b}"
        )),
    }
}

fn lie_reason(difference: &LieDifference) -> String {
    match difference {
        LieDifference::Dimension([a, b]) => format!("the Hirsch lengths are {a} and {b}"),
        LieDifference::Names([a, b]) => format!("the Lie algebras are {a} and {b}"),
        LieDifference::Numbers(invariant, both) => {
            let [a, b] = both.each_ref().map(|numbers| type_name(numbers));
            format!("the Lie algebras have {} {a} and {b}", invariant.noun())
        }
    }
}

fn undecided(tried: &Tried) -> String {
    let searched = match tried.size {
        0 => "the search for a map did not get beyond the smallest matrices".into(),
        size => format!(
            "no map has a matrix on the reduced generators whose squared entries add up to at most {size}"
        ),
    };
    let lifts = match tried.lifts {
        0 => String::new(),
        count => format!("; {count} matrices respected the central factors, but had no lift"),
    };
    format!(
        "both central series agree, and so do the Lie algebras' invariants and the homology as far as the budget reached; {searched}{lifts}"
    )
}

/// Whether two groups are isomorphic, and whether they have isomorphic subgroups of finite index.
pub struct Likeness {
    pub comparison: Comparison,
    pub commensurability: Commensurability,
}

impl Likeness {
    pub fn of(a: &Group, b: &Group, budget: &Budget) -> Result<Self, Problem> {
        let comparison = compare(a, b, budget)?;
        let commensurability = match &comparison {
            Comparison::Isomorphic(_) => Commensurability::Yes(None),
            Comparison::Different(Difference::LieAlgebras(difference)) => {
                Commensurability::No(difference.clone())
            }
            _ => commensurability(a, b, budget)?,
        };
        Ok(Likeness {
            comparison,
            commensurability,
        })
    }

    /// Isomorphic groups need no such remark.
    pub fn remark(&self) -> Option<String> {
        match (&self.comparison, &self.commensurability) {
            (Comparison::Isomorphic(_), _) | (_, Commensurability::Unknown) => None,
            (
                Comparison::Different(
                    Difference::Length(_) | Difference::Class(_) | Difference::LieAlgebras(_),
                ),
                _,
            ) => Some("not commensurable either".into()),
            (_, Commensurability::No(difference)) => {
                Some(format!("not commensurable: {}", lie_reason(difference)))
            }
            (_, Commensurability::Yes(Some(name))) => {
                Some(format!("commensurable: both have the Lie algebra {name}"))
            }
            (_, Commensurability::Yes(None)) => {
                Some("commensurable: the Lie algebras are isomorphic".into())
            }
        }
    }

    /// As text, using the given names for the generators of each group.
    pub fn lines(&self, generators: [&[String]; 2]) -> Vec<Math> {
        let mut lines = comparison_lines(&self.comparison, generators);
        lines.extend(self.remark().map(Math::text));
        lines
    }

    pub fn json(&self) -> String {
        let mut json = match &self.comparison {
            Comparison::Isomorphic(images) => {
                json!({ "isomorphic": true, "images": vectors(images) })
            }
            Comparison::Different(difference) => {
                json!({ "isomorphic": false, "reason": Dialect::Ascii.write(&reason(difference)) })
            }
            Comparison::Undecided(tried) => {
                json!({ "isomorphic": null, "reason": undecided(tried) })
            }
        };
        json["commensurable"] = self.commensurability.answer().into();
        pretty(&json)
    }
}

pub fn comparison_lines(comparison: &Comparison, [source, target]: [&[String]; 2]) -> Vec<Math> {
    match comparison {
        Comparison::Isomorphic(images) => {
            let arrow = |(g, image): (Gen, &Element)| {
                phrase!(
                    "  ",
                    Math::from(Atom::Generator(g)).named(source).numbered(),
                    " → ",
                    phrase!(image).named(target).numbered()
                )
            };
            [Math::text("isomorphic, by this verified map:")]
                .into_iter()
                .chain(Gen::all(images.len()).zip(images).map(arrow))
                .collect()
        }
        Comparison::Different(difference) => {
            vec![Math::text("not isomorphic: ") + reason(difference)]
        }
        Comparison::Undecided(tried) => {
            vec![Math::text(format!("undecided: {}", undecided(tried)))]
        }
    }
}

/// What the generators of a subgroup or a quotient stand for, in a sentence.
fn origin_of(basis: &[Element], generators: &[String]) -> String {
    let words = Math::joined(basis.iter().map(|h| phrase!(h)), Atom::Comma).named(generators);
    match basis {
        [] => String::new(),
        _ => format!("Its generators come from {}.", Dialect::Ascii.write(&words)),
    }
}

/// A subgroup or a quotient as a preset, whose description says where it came from.
pub fn preset_of(new: &NewGroup, name: String, generators: &[String]) -> Preset {
    Preset {
        name,
        description: origin_of(&new.basis, generators),
        modulo: new.modulo.clone(),
        ..Preset::bare(new.presentation.clone())
    }
}
