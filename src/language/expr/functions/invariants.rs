use super::{Call, Function, Sort, Topic};
use crate::algebra::primes::prime_powers;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::groups::group::Element;
use crate::groups::subgroup::{AbelianGroup, Conjugacy, SubgroupConjugacy};
use crate::language::expr::context::Computed;
use crate::language::expr::explain::{self, Explanation, phrase};
use crate::language::expr::value::Value;
use crate::language::notation::{Atom, abelian};

pub const TOPIC: Topic = Topic {
    title: "Questions",
    functions: &[
        Function {
            names: &["IsSubgroup", "IsSubset"],
            parameters: &["H", "K"],
            gives: Sort::Other,
            help: "whether K lies in H",
            example: "IsSubgroup(<g1, g2>, <g3>)",
            run: |call| {
                let stray = call
                    .subgroup(0)?
                    .misses(&call.subgroup(1)?, call.budget())?;
                call.explain(|| {
                    stray.as_ref().map_or(
                        phrase!("each generator of the second sifts through the first"),
                        |stray| phrase!("the first lacks ", stray),
                    )
                });
                Ok(Value::Truth(stray.is_none()))
            },
        },
        Function {
            names: &["IsNormal"],
            parameters: &["G", "H"],
            gives: Sort::Other,
            help: "whether G normalises H",
            example: "IsNormal(G, <g1>)",
            run: |call| {
                let escape = call
                    .subgroup(1)?
                    .escape(&call.subgroup(0)?, call.budget())?;
                call.explain(|| {
                    escape.as_ref().map_or(
                        phrase!("the conjugates of its generators by generators are members"),
                        explain::escape,
                    )
                });
                Ok(Value::Truth(escape.is_none()))
            },
        },
        Function {
            names: &["Index"],
            parameters: &["G", "H"],
            gives: Sort::Number,
            help: "the number of cosets of H in G, or infinity",
            example: "Index(G, <g1^2, g2^3>)",
            run: |call| {
                let (above, below) = (call.subgroup(0)?, call.subgroup(1)?);
                if let Some(stray) = above.misses(&below, call.budget())? {
                    return Err(explain::no_section(
                        &crate::groups::subgroup::NoSection::NotContained(stray),
                    ));
                }
                call.explain(|| explain::index(&above, &below));
                Ok(above.index(&below).map_or(Value::Infinity, Value::integer))
            },
        },
        Function {
            names: &["HirschLength"],
            parameters: &["H"],
            gives: Sort::Number,
            help: "the number of infinite factors in its sequence",
            example: "HirschLength(<g1, g3>)",
            run: |call| {
                let subgroup = call.any_group(0)?;
                call.explain(|| phrase!("its sequence is ", &subgroup));
                Ok(Value::integer(subgroup.hirsch_length()))
            },
        },
        Function {
            names: &["NilpotencyClassOfGroup"],
            parameters: &["H"],
            gives: Sort::Number,
            help: "the length of its lower central series",
            example: "NilpotencyClassOfGroup(G)",
            run: |call| {
                let series = call.any_group(0)?.lower_central_series(call.budget())?;
                call.explain(|| Explanation {
                    line: series.last().map_or(phrase!("it is trivial"), |last| {
                        phrase!("its lower central series ends with ", last)
                    }),
                    details: (1..)
                        .zip(&series)
                        .map(|(k, term)| Atom::Symbol("γ", vec![k]) + phrase!(" = ", term))
                        .collect(),
                });
                Ok(Value::integer(series.len()))
            },
        },
        Function {
            names: &["AbelianInvariants"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "as in GAP: a 0 for each Z in the abelianisation, then the prime powers",
            example: "AbelianInvariants(<g1^2, g2^3, g3>)",
            run: abelian_invariants,
        },
        Function {
            names: &["IsConjugate"],
            parameters: &["G", "a or K", "b or L"],
            gives: Sort::Other,
            help: "whether a^x = b, or K^x = L, for some x in G",
            example: "IsConjugate(G, g1^2, g1^2*g3)",
            run: |call| Ok(Value::Truth(conjugator(call)?.is_some())),
        },
        Function {
            names: &["RepresentativeAction"],
            parameters: &["G", "a or K", "b or L"],
            gives: Sort::Element,
            help: "such an x, or fail",
            example: "RepresentativeAction(G, g1, g1*g3^5)",
            run: |call| Ok(conjugator(call)?.map_or(Value::Fail, Value::element)),
        },
    ],
};

/// A bare `fail` would say too little, so the reason is always given.
fn conjugator(call: &Call) -> Computed<Option<Element>> {
    let within = call.subgroup(0)?;
    let (reason, found) = if let Value::Subgroup(first) = &call.values[1] {
        match within.subgroup_conjugacy(first, &call.subgroup(2)?, call.budget())? {
            SubgroupConjugacy::By(x) => (
                phrase!("conjugating the first by ", &x, " gives the second").into(),
                Some(x),
            ),
            SubgroupConjugacy::LeadsDiffer(g) => (
                phrase!(
                    "their members that start at ",
                    g,
                    " have different exponents there, and conjugation keeps those"
                )
                .into(),
                None,
            ),
            SubgroupConjugacy::FailsAt(g) => (
                phrase!("no conjugation matches their members from ", g, " on").into(),
                None,
            ),
        }
    } else {
        let found = within.conjugacy(&call.element(1)?, &call.element(2)?, call.budget())?;
        (
            explain::conjugacy(&found),
            if let Conjugacy::By(x) = found {
                Some(x)
            } else {
                None
            },
        )
    };
    call.explanation.set(Some(reason));
    Ok(found)
}

fn abelian_invariants(call: &Call) -> Computed<Value> {
    let factor = call.any_group(0)?.abelianisation(call.budget())?;
    call.explain(|| phrase!("the abelianisation is ", abelian(&factor)));
    gap_invariants(&factor, "the abelianisation", call.budget())
}

/// A 0 for each Z, then the prime powers. `what` names the group for an error.
pub fn gap_invariants(factor: &AbelianGroup, what: &str, budget: &Budget) -> Computed<Value> {
    let mut invariants = crate::base::integer::zeros(factor.rank);
    for order in &factor.torsion {
        let unsplit = |halt| {
            let written = crate::language::notation::Dialect::Ascii.write(&abelian(factor));
            Problem::from(halt).during(format!(
                "{what} is {written:.300}, but its orders could not be split into prime powers"
            ))
        };
        invariants.extend(prime_powers(order, budget).map_err(unsplit)?);
    }
    invariants.sort();
    Ok(Value::List(
        invariants.into_iter().map(Value::integer).collect(),
    ))
}
