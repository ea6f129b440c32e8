//! Values, invariants and named subgroups as LaTeX.

use super::identity::subgroup_lines;
use super::structure::{facts, generated_by};
use crate::algebra::poly::Names;
use crate::base::index::Gen;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::formats::latex::{displayed, sentence};
use crate::groups::group::Element;
use crate::groups::lie::LieName;
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::{SeriesTerm, Structure};
use crate::language::expr::{ElementStyle, NewGroup, Scope, Value};
use crate::language::notation::{
    Atom, Dialect, Equation, Math, abelian, align, basic_commutators, commutator_of, normal_form,
};

fn sign(sign: &'static str) -> Atom {
    Atom::Symbol(sign, Vec::new())
}

/// A value in the notation of print, which need not parse back.
fn in_print(value: &Value, names: &Names) -> Math {
    let word = |a: &Element| normal_form(a.exponents(), names);
    match value {
        Value::Infinity => sign("∞").into(),
        Value::Subgroup(subgroup) if subgroup.is_trivial() => Atom::Identity.into(),
        Value::List(entries) => {
            let entries = entries.iter().map(|entry| in_print(entry, names));
            Atom::Bracket('[') + Math::joined(entries, Atom::Comma) + Atom::Bracket(']')
        }
        Value::Presentation(group) => presentation(group).numbered(),
        Value::Map(map) if !map.images.is_empty() => {
            let stays = map.target.group() == map.source.group();
            let image = |b| if stays { word(b) } else { word(b).numbered() };
            let arrows = map.source.sequence().zip(&map.images);
            Math::joined(
                arrows.map(|(a, b)| word(a) + sign("↦") + image(b)),
                Atom::Comma,
            )
        }
        Value::Map(_) => Atom::Identity + sign("↦") + Atom::Identity,
        Value::InOtherGroup(value) => in_print(value, names).numbered(),
        Value::Text(lines) => Math::text(lines.join(" ")),
        _ => value.written(ElementStyle::Word, names),
    }
}

/// In print, pairs that no relation speaks of would be free, so it says that they commute.
fn presentation(group: &NewGroup) -> Math {
    let (t, scope) = (
        &group.presentation,
        Scope::new(group.presentation.length(), &[]),
    );
    let generators = Gen::all(t.length()).map(|g| Math::from(Atom::Generator(g)));
    let relation = |pair| {
        commutator_of(pair) + Atom::Equals + normal_form(&t.commutator_vector(pair), Names::NONE)
    };
    let mut relations: Vec<Math> = t.non_commuting().into_iter().map(relation).collect();
    let is_abelian = relations.is_empty();
    relations.extend(
        group
            .modulo
            .iter()
            .map(|word| scope.typeset(word) + Atom::Equals + Atom::Identity),
    );
    relations.push(Math::text(if is_abelian {
        "all pairs commute"
    } else {
        "other pairs commute"
    }));
    Atom::Bracket('⟨')
        + Math::joined(generators, Atom::Comma)
        + sign("∣")
        + Math::joined(relations, Atom::Comma)
        + Atom::Bracket('⟩')
}

/// One line, to stand between dollar signs.
pub fn value_latex(value: &Value, names: &Names, generators: &[String]) -> String {
    Dialect::Latex.write(&in_print(value, names).named(generators))
}

/// A line of the calculator with its result, displayed.
pub fn calculation_latex(
    line: &str,
    value: &Value,
    scope: &Scope,
    generators: &[String],
) -> String {
    let (asked, result) = (scope.typeset(line), in_print(value, &scope.names));
    let whole = match value {
        Value::Truth(_) => asked + Atom::Aside + Math::text("is ") + result,
        Value::Map(_) | Value::Fail | Value::Text(_) => {
            asked + Atom::Aside + Math::text("gives ") + result
        }
        _ if asked.0.ends_with(&result.0)
            && asked
                .0
                .iter()
                .rev()
                .nth(result.0.len())
                .is_none_or(|before| before.atom == Atom::Equals) =>
        {
            asked
        }
        _ => asked + Atom::Equals + result,
    };
    displayed(whole.named(generators))
}

pub fn structure_latex(
    structure: &Structure,
    name: Option<&LieName>,
    t: &Presentation,
    generators: &[String],
) -> String {
    let row = |left: Math, right: Math| Equation {
        left: left.named(generators),
        right: right.named(generators),
    };
    let fact = |(label, value)| row(Math::text(format!("{label}:")), Atom::Aside + value);
    let mut text = format!(
        "% Needs amsmath.\n{}",
        align(&Vec::from_iter(
            facts(structure, name).into_iter().map(fact)
        ))
    );
    if let Some(commutators) = basic_commutators(t).filter(|_| structure.torsion.is_none()) {
        let defined = Gen::all(t.length())
            .zip(commutators)
            .filter(|(_, commutator)| commutator.0.len() > 1);
        let rows = defined
            .map(|(g, commutator)| row(Atom::Generator(g).into(), Atom::Equals + commutator));
        text += &(sentence(&Math::text("Free nilpotent, with")) + &align(&Vec::from_iter(rows)));
    }
    let mut series = |title: &str, letter, terms: &[SeriesTerm], next: fn(usize) -> usize| {
        let name = |index| Math::from(Atom::Symbol(letter, vec![index]));
        let rows = (1..).zip(terms).map(|(index, term)| {
            let factor =
                name(index) + Atom::Over + name(next(index)) + sign("≅") + abelian(&term.factor);
            row(
                name(index),
                Atom::Equals + generated_by(&term.generators) + Atom::Comma + Atom::Aside + factor,
            )
        });
        text += &(sentence(&Math::text(title)) + &align(&Vec::from_iter(rows)));
    };
    series("Lower central series:", "γ", &structure.lower, |index| {
        index + 1
    });
    series("Upper central series:", "Z", &structure.upper, |index| {
        index - 1
    });
    text
}

pub fn subgroups_latex(
    scope: &Scope,
    generators: &[String],
    budget: &Budget,
) -> Result<String, Problem> {
    let described = scope.subgroups().zip(subgroup_lines(scope, budget)?);
    let texts = described.map(|((name, subgroup), [_, facts])| {
        let subgroup = in_print(&Value::Subgroup(subgroup.clone()), Names::NONE);
        displayed((Atom::Name(name.into()) + Atom::Equals + subgroup).named(generators))
            + &sentence(&facts)
    });
    Some(texts.collect::<String>())
        .filter(|text| !text.is_empty())
        .ok_or_else(|| Problem::new("no subgroup has a name yet"))
}
