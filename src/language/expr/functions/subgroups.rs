use super::{Call, Function, Sort, Topic};
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::groups::group::Group;
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::{CoveredSection, NoSection, Section, Subgroup};
use crate::language::expr::context::{Computed, Environment};
use crate::language::expr::explain::{self, Explanation, phrase};
use crate::language::expr::new_group::NewGroup;
use crate::language::expr::value::Value;

pub const TOPIC: Topic = Topic {
    title: "New subgroups and groups",
    functions: &[
        Function {
            names: &["Subgroup", "SubgroupByIgs"],
            parameters: &["G", "[a, b, …]"],
            gives: Sort::Other,
            help: "the subgroup of G that these generate; also <a, b>",
            example: "Subgroup(G, [g1^2, g2])",
            run: |call| {
                let (within, generated) = (
                    call.subgroup(0)?,
                    Subgroup::generated(call.context.group()?, &call.elements(1)?, call.budget())?,
                );
                match within.misses(&generated, call.budget())? {
                    Some(_) => Err(Problem::at(
                        &call.spans[1],
                        "these elements are not all in the first argument",
                    )),
                    None => Ok(Value::Subgroup(generated)),
                }
            },
        },
        Function {
            names: &["Group"],
            parameters: &["[a, b, …]", "…"],
            gives: Sort::Other,
            help: "the same, from a list or from the elements themselves",
            example: "Group(g1^2, g2)",
            run: |call| {
                let generators = (0..call.values.len())
                    .map(|place| call.elements(place))
                    .collect::<Computed<Vec<_>>>()?;
                Ok(Value::Subgroup(Subgroup::generated(
                    call.context.group()?,
                    &generators.concat(),
                    call.budget(),
                )?))
            },
        },
        Function {
            names: &["Intersection"],
            parameters: &["H", "K", "…"],
            gives: Sort::Other,
            help: "the intersection of any subgroups",
            example: "Intersection(<g1^2, g2>, <g1, g2^3>)",
            run: |call| {
                (1..call.values.len())
                    .try_fold(call.subgroup(0)?, |meet, place| {
                        Ok(meet.intersection(&call.subgroup(place)?, call.budget())?)
                    })
                    .map(Value::Subgroup)
            },
        },
        Function {
            names: &["ClosureGroup", "ClosureSubgroup"],
            parameters: &["H", "K or a"],
            gives: Sort::Other,
            help: "the subgroup that both generate",
            example: "ClosureGroup(<g1^2>, <g2>)",
            run: |call| of_two(call, generated(call, 1)?, Subgroup::join),
        },
        Function {
            names: &["CommutatorSubgroup"],
            parameters: &["H", "K"],
            gives: Sort::Other,
            help: "the subgroup that all [h, k] generate",
            example: "CommutatorSubgroup(<g1^2>, G)",
            run: |call| of_two(call, call.subgroup(1)?, Subgroup::commutator),
        },
        Function {
            names: &["DerivedSubgroup"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "CommutatorSubgroup(H, H)",
            example: "DerivedSubgroup(G)",
            run: |call| {
                let subgroup = call.any_group(0)?;
                Ok(call.located(subgroup.commutator(&subgroup, call.budget())?))
            },
        },
        Function {
            names: &["Centre", "Center"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "the members that commute with all the others",
            example: "Centre(G)",
            run: |call| {
                let subgroup = call.any_group(0)?;
                Ok(call.located(subgroup.centraliser(&subgroup.generators(), call.budget())?))
            },
        },
        Function {
            names: &["NormalClosure"],
            parameters: &["G", "H"],
            gives: Sort::Other,
            help: "the least subgroup that holds H and that G normalises",
            example: "NormalClosure(G, <g1>)",
            run: |call| of_two(call, call.subgroup(1)?, Subgroup::normal_closure),
        },
        Function {
            names: &["Centralizer", "Centraliser"],
            parameters: &["G", "a or H"],
            gives: Sort::Other,
            help: "the members of G that commute with a, or with all of H",
            example: "Centralizer(G, g1)",
            run: |call| {
                let elements = call.generators(1)?;
                Ok(Value::Subgroup(
                    call.subgroup(0)?.centraliser(&elements, call.budget())?,
                ))
            },
        },
        Function {
            names: &["Normalizer", "Normaliser"],
            parameters: &["G", "H"],
            gives: Sort::Other,
            help: "the x in G with H^x = H",
            example: "Normalizer(G, <g1, g3^5>)",
            run: |call| of_two(call, call.subgroup(1)?, Subgroup::normaliser),
        },
        Function {
            names: &["Isolator"],
            parameters: &["G", "H"],
            gives: Sort::Other,
            help: "the members of G that have a power in H",
            example: "Isolator(G, <g1^2*g3^4>)",
            run: |call| of_two(call, call.subgroup(1)?, Subgroup::isolator),
        },
        Function {
            names: &["Core"],
            parameters: &["G", "H"],
            gives: Sort::Other,
            help: "the largest subgroup of H that G normalises",
            example: "Core(G, <g1, g2^3>)",
            run: |call| of_two(call, call.subgroup(1)?, Subgroup::core),
        },
        Function {
            names: &["TrivialSubgroup"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "also <>",
            example: "TrivialSubgroup(G)",
            run: |call| Ok(call.located(Subgroup::trivial(call.any_group(0)?.group()))),
        },
        Function {
            names: &["PRump"],
            parameters: &["H", "p"],
            gives: Sort::Other,
            help: "the subgroup that the commutators and the p-th powers generate",
            example: "PRump(G, 2)",
            run: |call| {
                let (subgroup, p) = (call.any_group(0)?, call.natural(1)?);
                Ok(call.located(subgroup.rump(&p, call.budget())?))
            },
        },
        Function {
            names: &["FactorGroup"],
            parameters: &["H", "N"],
            gives: Sort::Other,
            help: "H/N",
            example: "FactorGroup(G, Centre(G))",
            run: |call| {
                let (group, explanation) =
                    section(call.context, &call.subgroup(0)?, &call.subgroup(1)?)?;
                call.explanation.set(explanation);
                Ok(group)
            },
        },
        Function {
            names: &["DirectProduct"],
            parameters: &["H", "K", "…"],
            gives: Sort::Other,
            help: "a new group, whose generators are those of each factor in turn",
            example: "DirectProduct(G, \"abelian:2\")",
            run: direct_product,
        },
        Function {
            names: &["Presentation"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "H as a group of its own, like G/N",
            example: "Presentation(<g1^2, g2, g3>)",
            run: |call| {
                let subgroup = call.any_group(0)?;
                let (group, explanation) = section(
                    call.context,
                    &subgroup,
                    &Subgroup::trivial(subgroup.group()),
                )?;
                call.explanation.set(explanation);
                Ok(group)
            },
        },
    ],
};

fn of_two(
    call: &Call,
    second: Subgroup,
    operation: fn(&Subgroup, &Subgroup, &Budget) -> Result<Subgroup, Halt>,
) -> Computed<Value> {
    Ok(Value::Subgroup(operation(
        &call.subgroup(0)?,
        &second,
        call.budget(),
    )?))
}

fn direct_product(call: &Call) -> Computed<Value> {
    let factor = |place| {
        let subgroup = call.any_group(place)?;
        match subgroup.is_whole() {
            true => Ok(subgroup.group().member()),
            false => quotient(
                &subgroup,
                &Subgroup::trivial(subgroup.group()),
                call.budget(),
            )?
            .group(call.budget()),
        }
    };
    let (mut product, mut lengths): (Group, _) = (factor(0)?, Vec::new());
    lengths.push(product.length().to_string());
    for place in 1..call.values.len() {
        let next = factor(place)?;
        lengths.push(next.length().to_string());
        product = product.direct_product(&next, call.budget())?;
    }
    call.explain(|| {
        phrase!(&*format!(
            "the factors give {} generators, in that order",
            lengths.join(" + ")
        ))
    });
    Ok(Value::Presentation(NewGroup::from(&product).into()))
}

fn generated(call: &Call, place: usize) -> Computed<Subgroup> {
    if !call.values[place].is_element() {
        return call.subgroup(place);
    }
    Ok(Subgroup::generated(
        call.context.group()?,
        &call.elements(place)?,
        call.budget(),
    )?)
}

/// H/N
pub fn section(
    context: Environment,
    above: &Subgroup,
    normal: &Subgroup,
) -> Computed<(Value, Option<Explanation>)> {
    let new = quotient(above, normal, context.budget)?;
    let basis = &new.basis;
    let explanation = context.explains.then(|| {
        let listed = crate::language::notation::Math::joined(
            basis.iter().map(|h| phrase!(h)),
            crate::language::notation::Atom::Comma,
        );
        Explanation {
            line: phrase!("its generators stand for ", listed),
            details: explain::legend("h", basis.iter()),
        }
    });
    Ok((Value::Presentation(new.into()), explanation))
}

/// The code has no words unless there is torsion, or nothing is left.
fn quotient(above: &Subgroup, normal: &Subgroup, budget: &Budget) -> Computed<NewGroup> {
    match above.section(normal, budget)? {
        Ok(Section {
            presentation,
            basis,
        }) => Ok(NewGroup {
            basis,
            ..presentation.into()
        }),
        Err(NoSection::Trivial) => Ok(NewGroup {
            presentation: Presentation::abelian(1).map_err(Problem::new)?,
            modulo: vec!["g1".into()],
            basis: vec![above.group().identity()],
        }),
        Err(NoSection::Torsion { .. }) => {
            let CoveredSection { cover, kernel } = above
                .quotient_with_torsion(normal, budget)?
                .map_err(|cause| explain::no_section(&cause))?;
            let group = Group::consistent(&cover.presentation, budget)?.modulo(&kernel, budget)?;
            Ok(NewGroup {
                basis: cover.basis,
                ..(&group).into()
            })
        }
        Err(cause) => Err(explain::no_section(&cause)),
    }
}
