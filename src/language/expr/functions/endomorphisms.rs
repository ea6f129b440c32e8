use super::maps::map;
use super::{Call, Function, Sort, Topic};
use crate::base::problem::Problem;
use crate::groups::subgroup::{Homomorphism, Inner, Subgroup};
use crate::language::expr::context::Computed;
use crate::language::expr::explain::{self, phrase};
use crate::language::expr::value::Value;

pub const TOPIC: Topic = Topic {
    title: "Endomorphisms",
    functions: &[
        Function {
            names: &["InnerAutomorphism"],
            parameters: &["H", "a"],
            gives: Sort::Other,
            help: "the map that sends x to x^a, for a member a",
            example: "f = InnerAutomorphism(G, g1)",
            run: |call| {
                let (subgroup, a) = (call.subgroup(0)?, call.element(1)?);
                if !subgroup.contains(&a, call.budget())? {
                    return Err(Problem::at(
                        &call.spans[1],
                        "this is not in the first argument",
                    ));
                }
                let map = Homomorphism::conjugation(&subgroup, &a, call.budget())?;
                call.explain(|| explain::map(&map, phrase!("it conjugates by ", &a)));
                Ok(Value::Map(map.into()))
            },
        },
        Function {
            names: &["IsInnerAutomorphism"],
            parameters: &["f"],
            gives: Sort::Other,
            help: "whether it is conjugation by a member of its source",
            example: "IsInnerAutomorphism(f*f)",
            run: |call| {
                let map = into_its_own_group(call)?;
                let found = map.inner(call.budget())?;
                call.explain(|| match &found {
                    Inner::By(x) => phrase!("it conjugates by ", x),
                    Inner::FailsAt(g) => {
                        phrase!("no conjugation agrees with it on the generators up to ", g)
                    }
                });
                Ok(Value::Truth(matches!(found, Inner::By(_))))
            },
        },
        Function {
            names: &["FixedPointGroup"],
            parameters: &["f"],
            gives: Sort::Other,
            help: "the subgroup of the x with f(x) = x",
            example: "FixedPointGroup(f)",
            run: |call| {
                Ok(Value::Subgroup(
                    into_its_own_group(call)?.fixed_points(call.budget())?,
                ))
            },
        },
        Function {
            names: &["ReidemeisterNumber"],
            parameters: &["f"],
            gives: Sort::Number,
            help: "the number of classes of x ~ y^-1*x*f(y) in a torsion-free group, or infinity",
            example: "ReidemeisterNumber(f)",
            run: reidemeister_number,
        },
    ],
};

fn into_its_own_group(call: &Call) -> Computed<std::sync::Arc<Homomorphism>> {
    Some(map(call)?)
        .filter(|map| map.source.group() == map.target.group())
        .ok_or_else(|| Problem::at(&call.spans[0], "this map goes to another group"))
}

fn reidemeister_number(call: &Call) -> Computed<Value> {
    let map = into_its_own_group(call)?;
    map.source
        .group()
        .require_torsion_free("the formula for the Reidemeister number")?;
    if !map.is_endomorphism(call.budget())? {
        return Err(Problem::at(
            &call.spans[0],
            "the image of this map is not within its source",
        ));
    }
    let number = map.reidemeister_number(call.budget())?;
    let fixed: Option<Subgroup> = (number.is_none() && call.context.explains)
        .then(|| map.fixed_points(call.budget()))
        .transpose()?;
    call.explain(|| match &fixed {
        Some(fixed) => phrase!("det(1 - f) is 0 on the Lie algebra, as f fixes ", fixed),
        None => phrase!("it is |det(1 - f)| on the Lie algebra"),
    });
    Ok(number.map_or(Value::Infinity, Value::integer))
}
