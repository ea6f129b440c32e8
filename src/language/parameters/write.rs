//! Writing polynomials in parameters, for people and for reading back.

use std::cmp::Reverse;

use ibig::IBig;
use ibig::ops::Abs;

use super::as_letter;
use crate::algebra::poly::{Factor, Names, Poly, Term, Var};
use crate::base::index::Triple;
use crate::base::integer::Integer;
use crate::base::limits::Budget;
use crate::groups::parametric::{Parameter, Parametric};
use crate::language::notation::{Atom, Expansion, GroupedTerm, Math, Speller};

/// In powers, unless that brings in fractions or is too much work.
fn plainest(poly: &Poly) -> (Poly, Expansion) {
    match poly.in_powers(&Budget::default().brief()) {
        Ok(powers) if powers.denominator.is_one() => (powers.numerator, Expansion::Powers),
        _ => (poly.clone(), Expansion::Binomial),
    }
}

/// The highest degree comes first.
fn in_order(poly: &Poly) -> Vec<&Term> {
    let mut terms = Vec::from_iter(poly.terms());
    terms.sort_by_cached_key(|term| {
        let factors = term
            .monomial
            .factors()
            .iter()
            .map(|f| (f.var(), Reverse(f.degree())));
        (Reverse(term.monomial.degree()), Vec::from_iter(factors))
    });
    terms
}

fn sum(poly: &Poly, basis: Expansion, names: &Names) -> Math {
    let alone = |term: &Term| GroupedTerm::all(&term.clone().into(), &IBig::from(1));
    let terms = Vec::from_iter(in_order(poly).into_iter().flat_map(alone));
    Speller {
        basis,
        ..Speller::naming(names)
    }
    .sum(&terms)
}

pub fn written(family: &Parametric, triple: Triple) -> Math {
    let (poly, basis) = plainest(&family.get(triple));
    sum(&poly, basis, &family.names())
}

/// The polynomial, with the parameters that divide it in front.
pub fn condition(poly: &Poly, names: &Names) -> Math {
    let (poly, basis) = plainest(poly);
    let ([first, _, ..], Expansion::Powers) = (poly.terms(), basis) else {
        return sum(&poly, basis, names);
    };
    let common = first
        .monomial
        .part(|var| poly.terms().iter().all(|term| term.monomial.contains(var)));
    if common.is_one() {
        return sum(&poly, basis, names);
    }
    let lowered = |term: &Term| {
        let mut term = term.clone();
        for var in common.factors().iter().map(|factor| factor.var()) {
            term.monomial = term
                .monomial
                .with_degree_in(var, term.monomial.degree_in(var) - 1);
        }
        term
    };
    let factors = common
        .factors()
        .iter()
        .map(|factor| sum(&factor.var().into(), basis, names));
    let rest = sum(&poly.terms().iter().map(lowered).collect(), basis, names).bracketed();
    Math::joined(factors.chain([rest]), Atom::Gap)
}

/// For a file or a code: it has no spaces, and a Greek letter stays one.
pub fn spelt(poly: &Poly, names: &Names) -> String {
    if let Some(value) = poly.as_integer() {
        return value.to_string();
    }
    let (poly, basis) = plainest(poly);
    let factor = |factor: &Factor| {
        let Var::Named(name) = factor.var() else {
            return None;
        };
        Some(match (names.spelling(name), factor.degree(), basis) {
            (name, 1, _) => name.to_string(),
            (name, degree, Expansion::Powers) => format!("{name}^{degree}"),
            (name, degree, _) => format!("s{degree}({name})"),
        })
    };
    let signed = |Term {
                      monomial,
                      coefficient,
                  }: &Term| {
        let size = Some(coefficient.abs()).filter(|size| !size.is_one() || monomial.is_one());
        let factors = size
            .iter()
            .map(IBig::to_string)
            .chain(monomial.factors().iter().filter_map(factor));
        let sign = if coefficient.is_negative() { '-' } else { '+' };
        format!("{sign}{}", Vec::from_iter(factors).join("*"))
    };
    String::from_iter(in_order(&poly).into_iter().map(signed))
        .trim_start_matches('+')
        .into()
}

/// A code cannot declare a name, so a long one gives way to p1, p2, ….
pub fn letters(family: &Parametric) -> Vec<String> {
    let mut unused = (1..)
        .map(|number| format!("p{number}"))
        .filter(|name| family.place_of(name).is_none());
    let short = |own: &Parameter| {
        as_letter(&own.name)
            .filter(|letter| *letter == own.name)
            .or_else(|| unused.next())
    };
    family.parameters().iter().filter_map(short).collect()
}

pub fn share_code(family: &Parametric) -> String {
    let (names, length) = (Names::of(letters(family)), family.length());
    let entries = family
        .non_zero()
        .map(|(triple, poly)| format!("{}={}", triple.key(length), spelt(poly, &names)));
    format!("{length}:{}", Vec::from_iter(entries).join(","))
}

/// `k = 2, m = -1`
pub fn assignments(parameters: &[Parameter]) -> String {
    Vec::from_iter(
        parameters
            .iter()
            .map(|own| format!("{} = {}", own.name, own.value)),
    )
    .join(", ")
}
