use super::{Call, Function, Sort, Topic};
use crate::base::problem::Problem;
use crate::language::expr::context::Computed;
use crate::language::expr::value::Value;

pub const TOPIC: Topic = Topic {
    title: "Numbers",
    functions: &[
        Function {
            names: &["Binomial"],
            parameters: &["x", "k"],
            gives: Sort::Number,
            help: "x choose k, for negative x too",
            example: "g1^Binomial(x, 2)",
            run: |call| {
                binomial(
                    call,
                    call.number(1)?.as_integer().and_then(|k| k.try_into().ok()),
                )
            },
        },
        Function {
            names: &["s2"],
            parameters: &["x"],
            gives: Sort::Number,
            help: "Binomial(x, 2); likewise s3, s4 and so on",
            example: "g3^s2(10)",
            run: |call| binomial(call, binomial_degree(call.name)),
        },
    ],
};

/// The k of a name such as s3.
pub fn binomial_degree(name: &str) -> Option<usize> {
    name.strip_prefix('s')?.parse().ok()
}

fn binomial(call: &Call, k: Option<usize>) -> Computed<Value> {
    let k = k.ok_or_else(|| {
        let x = call.context.free_letter;
        Problem::new(format!(
            "write s2({x}) or Binomial({x}, 2), with a natural number for the 2"
        ))
    })?;
    let x = call
        .number(0)?
        .whole()
        .ok_or_else(|| Problem::new("this must be an integer"))?;
    Ok(Value::Number(x.binomial(k, call.context.budget)?.into()))
}
