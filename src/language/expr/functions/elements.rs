use super::{Function, Sort, Topic};

use crate::language::expr::value::Value;
use crate::language::notation::Math;

pub const TOPIC: Topic = Topic {
    title: "Elements",
    functions: &[
        Function {
            names: &["Comm", "comm"],
            parameters: &["a", "b", "…"],
            gives: Sort::Element,
            help: "the commutator a^-1*b^-1*a*b",
            example: "Comm(g2, g1)",
            run: |call| call.context.left_normed(call.values.clone()),
        },
        Function {
            names: &["Inverse"],
            parameters: &["a or f"],
            gives: Sort::Element,
            help: "a^-1; for a map, fail unless it is bijective",
            example: "Inverse(g1*g2)",
            run: |call| {
                let inverse = call.read(0, |a| call.context.inverse(a))?;
                call.explanation.set(
                    (inverse == Value::Fail).then(|| Math::text("the map is not bijective").into()),
                );
                Ok(inverse)
            },
        },
        Function {
            names: &["LeftNormedComm"],
            parameters: &["[a, b, …]"],
            gives: Sort::Element,
            help: "the commutator of a list, taken from the left",
            example: "LeftNormedComm([g2, g1])",
            run: |call| {
                call.read(0, |list| {
                    if let Value::List(entries) = list {
                        call.context.left_normed(entries)
                    } else {
                        Err(list.is_not("a list"))
                    }
                })
            },
        },
        Function {
            names: &["One", "Identity"],
            parameters: &["G"],
            gives: Sort::Element,
            help: "the identity",
            example: "One(G)",
            run: |call| {
                call.read(0, |of| {
                    if of.is_element() {
                        Ok(())
                    } else {
                        of.into_subgroup().map(drop)
                    }
                })
                .map(|()| call.context.identity())
            },
        },
        Function {
            names: &["Order", "Size"],
            parameters: &["a or H"],
            gives: Sort::Number,
            help: "the order, or infinity",
            example: "Order(g1)",
            run: super::torsion::order,
        },
        Function {
            names: &["Exponents"],
            parameters: &["a"],
            gives: Sort::Other,
            help: "the list of the exponents in the normal form",
            example: "Exponents(g2*g1)",
            run: |call| {
                Ok(Value::List(
                    call.read(0, |a| a.into_scalars(call.context))?
                        .into_iter()
                        .map(Value::Number)
                        .collect(),
                ))
            },
        },
    ],
};
