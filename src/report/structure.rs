//! The invariants and central series of a group, as text and as JSON.

use ibig::IBig;
use serde_json::{Value, json};

use crate::algebra::poly::Names;
use crate::base::index::Gen;
use crate::base::integer::Integer;
use crate::base::text::counted;
use crate::groups::group::Element;
use crate::groups::lie::LieName;
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::{AbelianGroup, SeriesTerm, Structure};
use crate::language::notation::{Atom, Dialect, Math, abelian, basic_commutators, normal_form};

fn word(element: &Element) -> Math {
    normal_form(element.exponents(), Names::NONE)
}

pub(super) fn generated_by(generators: &[Element]) -> Math {
    match generators {
        [] => Math::text("1"),
        _ => {
            Atom::Bracket('⟨')
                + Math::joined(generators.iter().map(word), Atom::Comma)
                + Atom::Bracket('⟩')
        }
    }
}

/// The centre as an abstract group. The trivial group's series have no terms.
fn centre(structure: &Structure) -> AbelianGroup {
    structure.upper.first().map_or(
        AbelianGroup {
            rank: 0,
            torsion: Vec::new(),
        },
        |term| term.factor.clone(),
    )
}

fn hirsch_length(structure: &Structure) -> usize {
    structure.ranks().iter().sum()
}

fn order(structure: &Structure) -> Option<&IBig> {
    let torsion = structure
        .torsion
        .as_ref()
        .filter(|_| hirsch_length(structure) == 0);
    torsion.map(|torsion| &torsion.order)
}

/// The few lines that fit beside the constants.
pub fn summary_lines(structure: &Structure) -> Vec<Math> {
    vec![
        Math::text(format!(
            "class {}, needs {}",
            structure.class(),
            counted(structure.least_generators(), "generator")
        )),
        Math::text("abelianisation ") + abelian(structure.abelianisation()),
        Math::text("centre ") + abelian(&centre(structure)),
    ]
}

pub(super) fn facts(structure: &Structure, name: Option<&LieName>) -> Vec<(&'static str, Math)> {
    let number = |value: usize| Math::integer(&value.into());
    let of_the_centre = match structure.torsion {
        Some(_) => Math::text(", that is ") + abelian(&centre(structure)),
        None => Math::text(format!(", of rank {}", centre(structure).rank)),
    };
    let mut facts = vec![
        ("Hirsch length", number(hirsch_length(structure))),
        ("Nilpotency class", number(structure.class())),
        ("Least generators", number(structure.least_generators())),
        ("Degree of growth", number(structure.growth_degree())),
        ("Abelianisation", abelian(structure.abelianisation())),
        ("Centre", generated_by(structure.centre()) + of_the_centre),
        (
            "Derived subgroup",
            generated_by(structure.derived_subgroup()),
        ),
    ];
    facts.extend(name.map(|name| ("Lie algebra", Math::text(name.to_string()))));
    if let Some(torsion) = &structure.torsion {
        let subgroup = generated_by(&torsion.generators)
            + Math::text(", of order ")
            + Math::integer(&torsion.order);
        facts.insert(
            0,
            (
                "Order",
                order(structure).map_or(Math::text("infinite"), Math::integer),
            ),
        );
        facts.push(("Torsion subgroup", subgroup));
    }
    facts
}

/// The values start in this `column`.
pub fn structure_lines(
    structure: &Structure,
    name: Option<&LieName>,
    t: &Presentation,
    column: usize,
) -> Vec<Math> {
    let mut lines: Vec<Math> = facts(structure, name)
        .into_iter()
        .map(|(label, value)| Math::text(format!("{label:<column$}")) + value)
        .collect();
    if let Some(commutators) = basic_commutators(t).filter(|_| structure.torsion.is_none()) {
        lines.extend([Math::default(), Math::text("Free nilpotent, with")]);
        let defined = Gen::all(t.length())
            .zip(commutators)
            .filter(|(_, commutator)| commutator.0.len() > 1);
        lines.extend(defined.map(|(g, commutator)| {
            Math::text("  ") + Atom::Generator(g) + Atom::Equals + commutator
        }));
    }
    let lower = (1..).zip(&structure.lower).collect();
    let upper = (1..structure.upper.len() + 1)
        .zip(&structure.upper)
        .rev()
        .collect();
    lines.extend(diagram("Lower central series", "γ", lower));
    lines.extend(diagram("Upper central series", "Z", upper));
    lines
}

/// The terms from G down, with each factor beside the line between two of them.
fn diagram(title: &str, letter: &'static str, terms: Vec<(usize, &SeriesTerm)>) -> Vec<Math> {
    let mut lines = vec![Math::default(), Math::text(title)];
    for (place, (index, term)) in terms.into_iter().enumerate() {
        let value = if place == 0 {
            Math::text("G")
        } else {
            generated_by(&term.generators)
        };
        lines.push(Math::text("  ") + Atom::Symbol(letter, vec![index]) + Atom::Equals + value);
        lines.push(Math::text("  │  ") + abelian(&term.factor));
    }
    lines.push(Math::text("  1"));
    lines
}

/// A number while every JSON reader keeps it exact, and a decimal string beyond that.
fn invariant(order: IBig) -> Value {
    u64::try_from(&order)
        .ok()
        .filter(|_| order.bits() <= 53)
        .map_or_else(|| order.to_string().into(), Value::from)
}

pub fn structure_json(
    structure: &Structure,
    name: Option<&LieName>,
    generators: &[String],
) -> String {
    let invariants =
        |group: &AbelianGroup| group.invariant_factors().map(invariant).collect::<Value>();
    let words = |elements: &[Element]| {
        elements
            .iter()
            .map(|e| Dialect::Ascii.write(&word(e).named(generators)))
            .collect::<Value>()
    };
    let factors = |series: &[SeriesTerm]| {
        series
            .iter()
            .map(|term| invariants(&term.factor))
            .collect::<Value>()
    };
    let terms = |series: &[SeriesTerm]| {
        series
            .iter()
            .map(|term| words(&term.generators))
            .collect::<Value>()
    };
    let mut json = json!({
        "hirsch_length": hirsch_length(structure),
        "class": structure.class(),
        "least_generators": structure.least_generators(),
        "growth_degree": structure.growth_degree(),
        "abelianisation": invariants(structure.abelianisation()),
        "centre_rank": centre(structure).rank,
        "centre": words(structure.centre()),
        "derived_subgroup": words(structure.derived_subgroup()),
        "lower_central_factors": factors(&structure.lower),
        "lower_central_series": terms(&structure.lower),
        "upper_central_factors": factors(&structure.upper),
        "upper_central_series": terms(&structure.upper),
    });
    if let Some(torsion) = &structure.torsion {
        json["order"] = order(structure).map(IBig::to_string).into();
        json["torsion_order"] = torsion.order.to_string().into();
        json["torsion_subgroup"] = words(&torsion.generators);
    }
    if let Some(name) = name {
        json["lie_algebra"] = name.to_string().into();
    }
    super::pretty(&json)
}
