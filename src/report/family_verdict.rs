//! For which values a family is consistent, in words and in JSON.

use serde_json::json;

use super::pretty;
use crate::groups::parametric::{FamilyVerdict, Parametric};
use crate::language::notation::{Atom, Dialect, Math, ascii_name};
use crate::language::parameters::condition;

pub fn family_verdict_lines(family: &Parametric, verdict: &FamilyVerdict) -> Vec<Math> {
    let names = family
        .parameters()
        .iter()
        .map(|own| Atom::Name(own.name.clone()).into());
    let all = Math::joined(names, Atom::Comma);
    match verdict {
        FamilyVerdict::Always(_) => vec![Math::text("consistent for all ") + all],
        FamilyVerdict::Never => vec![Math::text("inconsistent for all ") + all],
        FamilyVerdict::When(conditions) => {
            let equation = |poly| {
                Math::text("  ")
                    + condition(poly, &family.names())
                    + Atom::Equals
                    + Math::integer(&0.into())
            };
            [Math::text("consistent exactly when")]
                .into_iter()
                .chain(conditions.iter().map(equation))
                .collect()
        }
    }
}

/// Polynomials whose common zeros are the consistent values, in the syntax of expressions.
pub fn family_conditions(family: &Parametric, verdict: &FamilyVerdict) -> Vec<String> {
    let written = |poly| Dialect::Ascii.write(&condition(poly, &family.names()));
    match verdict {
        FamilyVerdict::Always(_) => Vec::new(),
        FamilyVerdict::Never => vec!["1".into()],
        FamilyVerdict::When(conditions) => conditions.iter().map(written).collect(),
    }
}

pub fn family_verdict_json(family: &Parametric, verdict: &FamilyVerdict) -> String {
    pretty(&json!({
        "consistent": matches!(verdict, FamilyVerdict::Always(_)),
        "length": family.length(),
        "overlaps": [],
        "parameters": Vec::from_iter(family.parameters().iter().map(|own| ascii_name(&own.name))),
        "conditions": family_conditions(family, verdict),
    }))
}
