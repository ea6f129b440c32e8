use ibig::IBig;

use super::{Call, Function, Sort, Topic};
use crate::base::integer::Integer;
use crate::base::problem::Problem;
use crate::groups::subgroup::{NoSection, Sought};
use crate::language::expr::context::Computed;
use crate::language::expr::explain::{self, phrase};
use crate::language::expr::value::Value;
use crate::language::notation::{Atom, Math};

pub const TOPIC: Topic = Topic {
    title: "Finite index",
    functions: &[
        Function {
            names: &["SubgroupsOfIndex"],
            parameters: &["H", "n"],
            gives: Sort::Other,
            help: "the list of the subgroups of index exactly n. Length(…) of it, and of the next two, counts without listing",
            example: "Length(SubgroupsOfIndex(<g1, g2>, 12))",
            run: |call| of_index(call, Sought::All),
        },
        Function {
            names: &["LowIndexNormalSubgroups"],
            parameters: &["H", "n"],
            gives: Sort::Other,
            help: "the normal ones, in another order than GAP's",
            example: "LowIndexNormalSubgroups(<g1, g2>, 2)",
            run: |call| of_index(call, Sought::Normal),
        },
        Function {
            names: &["LowIndexSubgroupClasses"],
            parameters: &["H", "n"],
            gives: Sort::Other,
            help: "one subgroup of each conjugacy class, where GAP gives records with its own representatives",
            example: "Length(LowIndexSubgroupClasses(<g1, g2>, 4))",
            run: |call| of_index(call, Sought::Classes),
        },
        Function {
            names: &["RightTransversal"],
            parameters: &["G", "H"],
            gives: Sort::Other,
            help: "a list with one member of each coset Hg. GAP may choose others",
            example: "RightTransversal(<g1, g2>, <g1^2, g2>)",
            run: |call| {
                let (above, below) = (call.subgroup(0)?, call.subgroup(1)?);
                if let Some(stray) = above.misses(&below, call.budget())? {
                    return Err(explain::no_section(&NoSection::NotContained(stray)));
                }
                let members = above.right_transversal(&below, call.budget())?;
                let members = members
                    .ok_or_else(|| Problem::at(&call.spans[1], "this has infinite index"))?;
                call.explain(|| explain::index(&above, &below));
                Ok(Value::List(
                    members.into_iter().map(Value::element).collect(),
                ))
            },
        },
    ],
};

/// Whether the function can give the length of its list in place of the list.
pub fn counts(name: &str) -> bool {
    TOPIC.functions[..3]
        .iter()
        .any(|function| function.names.contains(&name))
}

fn of_index(call: &Call, sought: Sought) -> Computed<Value> {
    let (subgroup, index) = (call.any_group(0)?, call.natural(1)?);
    if index.is_zero() {
        return Err(Problem::at(&call.spans[1], "an index is at least 1"));
    }
    if !call.wants_length {
        let found = subgroup.of_index(&index, sought, call.budget())?;
        call.explain(|| {
            Math::text(format!(
                "there are {}, found from the first generator down by solving congruences",
                found.len()
            ))
        });
        return Ok(Value::List(
            found.into_iter().map(|own| call.located(own)).collect(),
        ));
    }
    let parts = subgroup.count_of_index(&index, sought, call.budget())?;
    call.explain(|| match parts.len() {
        0 | 1 => phrase!("counted from the first generator down, by solving congruences"),
        _ => phrase!(
            "the counts for prime powers multiply: ",
            Math::joined(
                parts.iter().map(|(q, count)| phrase!(count, " for ", q)),
                Atom::Comma
            )
        ),
    });
    Ok(Value::integer(
        parts
            .into_iter()
            .fold(IBig::from(1), |product, (_, count)| product * count),
    ))
}
