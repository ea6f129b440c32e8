//! Canonical forms and comparisons.

use serde_json::json;

use super::{pretty, vectors};
use crate::base::index::Gen;
use crate::base::problem::Problem;
use crate::formats::preset::Preset;
use crate::groups::classify::{Classified, Comparison, Difference};
use crate::groups::group::Element;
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
        Difference::CanonicalForms([a, b]) => Math::text(format!(
            "their central series agree, but the canonical forms are {a} and {b}"
        )),
    }
}

const UNDECIDED: &str = "the lengths, the classes and the factors of both central series agree, but no map was found and there is no canonical form for this type";

/// The comparison as text, using the given names for the generators of each group.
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
        Comparison::Undecided => vec![Math::text(format!("undecided: {UNDECIDED}"))],
    }
}

pub fn comparison_json(comparison: &Comparison) -> String {
    pretty(&match comparison {
        Comparison::Isomorphic(images) => json!({ "isomorphic": true, "images": vectors(images) }),
        Comparison::Different(difference) => {
            json!({ "isomorphic": false, "reason": Dialect::Ascii.write(&reason(difference)) })
        }
        Comparison::Undecided => json!({ "isomorphic": null, "reason": UNDECIDED }),
    })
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
