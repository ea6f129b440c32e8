use super::{Function, Sort, Topic};
use crate::language::expr::value::Value;

pub const TOPIC: Topic = Topic {
    title: "The Mal'cev correspondence",
    functions: &[
        Function {
            names: &["Log"],
            parameters: &["a"],
            gives: Sort::Lie,
            help: "its element of the Lie algebra, in the basis e1 = Log(g1), e2, …",
            example: "Log(g1*g2)",
            run: |call| {
                Ok(Value::Lie(
                    call.context
                        .completion()?
                        .log(&call.read(0, |a| a.into_scalars(call.context))?)?,
                ))
            },
        },
        Function {
            names: &["Exp"],
            parameters: &["X"],
            gives: Sort::Element,
            help: "the element whose logarithm is X",
            example: "Log(Exp(x*e1)*Exp(y*e2))",
            run: |call| {
                call.context.completed(
                    call.context
                        .completion()?
                        .exp(&call.read(0, |x| x.into_lie(call.context))?)?,
                )
            },
        },
    ],
};
