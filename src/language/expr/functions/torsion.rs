use super::{Call, Function, Sort, Topic};
use crate::base::problem::{At, Problem};
use crate::groups::subgroup::Subgroup;
use crate::language::expr::context::Computed;
use crate::language::expr::explain::{self, phrase};
use crate::language::expr::value::Value;

pub const TOPIC: Topic = Topic {
    title: "Torsion and finite groups",
    functions: &[
        Function {
            names: &["TorsionSubgroup"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "the members of finite order",
            example: "TorsionSubgroup(G)",
            run: |call| {
                let found = call.any_group(0)?.torsion_subgroup(call.budget())?;
                Ok(call.located(found))
            },
        },
        Function {
            names: &["IsFinite"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "whether its Hirsch length is 0",
            example: "IsFinite(G)",
            run: |call| {
                let subgroup = call.any_group(0)?;
                call.explain(|| explain::size(&subgroup));
                Ok(Value::Truth(subgroup.hirsch_length() == 0))
            },
        },
        Function {
            names: &["IsTorsionFree"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "whether only the identity has finite order",
            example: "IsTorsionFree(G)",
            run: |call| {
                let torsion = call.any_group(0)?.torsion_subgroup(call.budget())?;
                let witness = torsion.sequence().next_back();
                call.explain(|| {
                    witness.map_or(phrase!("its torsion subgroup is trivial"), |a| {
                        phrase!(a, " has finite order")
                    })
                });
                Ok(Value::Truth(witness.is_none()))
            },
        },
        Function {
            names: &["Exponent"],
            parameters: &["H"],
            gives: Sort::Number,
            help: "the least common multiple of the orders of its members, or infinity",
            example: "Exponent(TorsionSubgroup(G))",
            run: |call| {
                let subgroup = call.any_group(0)?;
                call.explain(|| match subgroup.hirsch_length() {
                    0 => phrase!("powers are polynomial maps, so the orders of the words up to the weight of its class decide it"),
                    _ => explain::size(&subgroup),
                });
                Ok(subgroup
                    .exponent(call.budget())?
                    .map_or(Value::Infinity, Value::integer))
            },
        },
        Function {
            names: &["SylowSubgroup"],
            parameters: &["H", "p"],
            gives: Sort::Other,
            help: "the members of a finite group whose order is a power of the prime p",
            example: "SylowSubgroup(TorsionSubgroup(G), 2)",
            run: sylow_subgroup,
        },
        Function {
            names: &["Elements"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "the list of the members of a finite group. For an infinite one GAP gives [fail], and this refuses",
            example: "Elements(TorsionSubgroup(G))",
            run: |call| {
                let subgroup = finite(call)?;
                let members = subgroup.elements(call.budget())?;
                call.explain(|| explain::size(&subgroup));
                let located = |a| call.context.located(Value::element(a), subgroup.group());
                Ok(Value::List(
                    members.into_iter().flatten().map(located).collect(),
                ))
            },
        },
        Function {
            names: &["NrConjugacyClasses"],
            parameters: &["H"],
            gives: Sort::Number,
            help: "the number of its conjugacy classes, or infinity",
            example: "NrConjugacyClasses(TorsionSubgroup(G))",
            run: |call| {
                let subgroup = call.any_group(0)?;
                call.explain(|| match subgroup.hirsch_length() {
                    0 => phrase!(
                        "counted down the central series of each Sylow subgroup, in a group of ",
                        explain::extent(&subgroup)
                    ),
                    _ => explain::size(&subgroup),
                });
                Ok(subgroup
                    .nr_conjugacy_classes(call.budget())?
                    .map_or(Value::Infinity, Value::integer))
            },
        },
    ],
};

fn finite(call: &Call) -> Computed<Subgroup> {
    let subgroup = call.any_group(0)?;
    if subgroup.hirsch_length() > 0 {
        let cause = format!(
            "{} needs a finite group, and this one is infinite",
            call.name
        );
        return Err(Problem::at(&call.spans[0], cause)
            .help("TorsionSubgroup(H) is its largest finite subgroup"));
    }
    Ok(subgroup)
}

fn sylow_subgroup(call: &Call) -> Computed<Value> {
    let (subgroup, no_prime) = (finite(call)?, || {
        Problem::at(&call.spans[1], "this must be a prime")
    });
    let p = call.number(1)?.as_integer().ok_or_else(no_prime)?;
    let found = subgroup
        .sylow_subgroup(&p, call.budget())
        .at(&call.spans[1])?;
    Ok(call.located(found))
}

/// `Order` and `Size`, of an element or of a group.
pub fn order(call: &Call) -> Computed<Value> {
    let value = &call.values[0];
    if let Value::List(entries) = value
        && call.name == "Size"
    {
        return Ok(Value::integer(entries.len()));
    }
    let order = if !value.is_element() && !value.is_one() {
        if matches!(value, Value::Number(_) | Value::List(_) | Value::Lie(_)) {
            return call.read(0, |value| Err(value.not_an_element()));
        }
        let subgroup = call.any_group(0)?;
        call.explain(|| explain::size(&subgroup));
        subgroup.size()
    } else if call.context.has_kernel() {
        let (group, a) = (call.context.group()?, call.element(0)?);
        let cyclic = Subgroup::generated(group, std::slice::from_ref(&a), call.budget())?;
        call.explain(|| phrase!("it generates ", &cyclic, ": ", explain::size(&cyclic)));
        group.order(&a, call.budget())?
    } else {
        call.read(0, |a| is_identity(a, call))?.then(|| 1.into())
    };
    Ok(order.map_or(Value::Infinity, Value::integer))
}

/// In a torsion-free group the exponents may be symbolic or rational.
fn is_identity(a: Value, call: &Call) -> Computed<bool> {
    let exponents = a.into_scalars(call.context)?;
    match exponents.iter().find(|x| !x.is_zero()) {
        Some(x)
            if x.as_integer().is_none()
                && call.context.mode != crate::language::expr::context::Mode::Rational =>
        {
            Err(Problem::new("the order depends on the indeterminates"))
        }
        first => Ok(first.is_none()),
    }
}
