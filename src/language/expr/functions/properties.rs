use super::{Call, Function, Sort, Topic};
use crate::algebra::primes::factorisation;
use crate::groups::group::Element;
use crate::groups::subgroup::{AbelianGroup, Subgroup};
use crate::language::expr::context::Computed;
use crate::language::expr::explain::{self, phrase};
use crate::language::expr::value::Value;
use crate::language::notation::abelian;

pub const TOPIC: Topic = Topic {
    title: "Properties",
    functions: &[
        Function {
            names: &["IsAbelian"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "whether its members commute",
            example: "IsAbelian(<g1, g3>)",
            run: |call| is_abelian_and(call, |_| Ok(true)),
        },
        Function {
            names: &["IsCyclic"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "whether one member generates it",
            example: "IsCyclic(Centre(G))",
            run: |call| is_abelian_and(call, |group| Ok(group.rank + group.torsion.len() <= 1)),
        },
        Function {
            names: &["IsFreeAbelian"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "whether it is abelian and torsion-free",
            example: "IsFreeAbelian(Centre(G))",
            run: |call| is_abelian_and(call, |group| Ok(group.torsion.is_empty())),
        },
        Function {
            names: &["IsElementaryAbelian"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "whether it is a vector space over a finite prime field",
            example: "IsElementaryAbelian(G)",
            run: |call| {
                is_abelian_and(call, |group| {
                    match group.torsion.last().filter(|_| group.rank == 0) {
                        Some(exponent) => Ok(matches!(
                            factorisation(exponent, call.budget())?[..],
                            [(_, 1)]
                        )),
                        None => Ok(group.rank == 0),
                    }
                })
            },
        },
        Function {
            names: &["IsTrivial"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "whether it holds only the identity",
            example: "IsTrivial(DerivedSubgroup(G))",
            run: |call| {
                let subgroup = call.any_group(0)?;
                call.explain(|| {
                    subgroup
                        .sequence()
                        .next()
                        .map_or(explain::size(&subgroup), |a| phrase!("it holds ", a))
                });
                Ok(Value::Truth(subgroup.is_trivial()))
            },
        },
        Function {
            names: &["IsCentral"],
            parameters: &["G", "a or H"],
            gives: Sort::Other,
            help: "whether G commutes with a, or with all of H",
            example: "IsCentral(G, g3)",
            run: |call| commute(call, &call.subgroup(0)?, &call.generators(1)?).map(Value::Truth),
        },
        Function {
            names: &[
                "IsNilpotentGroup",
                "IsNilpotent",
                "IsSolvableGroup",
                "IsSolvable",
            ],
            parameters: &["H"],
            gives: Sort::Other,
            help: "true, for every group here",
            example: "IsNilpotentGroup(G)",
            run: |call| {
                call.any_group(0)?;
                call.explain(|| phrase!("each commutator of generators is a word in later ones"));
                Ok(Value::Truth(true))
            },
        },
    ],
};

fn commute(call: &Call, subgroup: &Subgroup, elements: &[Element]) -> Computed<bool> {
    let clash = subgroup.clash(elements, call.budget())?;
    call.explain(|| match &clash {
        Some([a, b, commutator]) => phrase!("[", a, ", ", b, "] = ", commutator),
        None => phrase!("the generators commute"),
    });
    Ok(clash.is_none())
}

fn is_abelian_and(call: &Call, holds: impl Fn(&AbelianGroup) -> Computed<bool>) -> Computed<Value> {
    let subgroup = call.any_group(0)?;
    if !commute(call, &subgroup, &subgroup.generators())? {
        return Ok(Value::Truth(false));
    }
    let group = subgroup.over(&Subgroup::trivial(subgroup.group()), call.budget())?;
    call.explain(|| phrase!("the generators commute, and it is ", abelian(&group)));
    holds(&group).map(Value::Truth)
}
