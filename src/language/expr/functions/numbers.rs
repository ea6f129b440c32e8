use ibig::IBig;
use ibig::ops::Abs;

use super::{Call, Function, Sort, Topic};
use crate::base::integer::{Integer, gcd};
use crate::base::limits::admit_bits;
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
        Function {
            names: &["Gcd"],
            parameters: &["x1", "…"],
            gives: Sort::Number,
            help: "the greatest common divisor of integers, which may also be one list",
            example: "Gcd(12, 18)",
            run: |call| of_integers(call, 0, gcd),
        },
        Function {
            names: &["Lcm"],
            parameters: &["x1", "…"],
            gives: Sort::Number,
            help: "their least common multiple",
            example: "Lcm([4, 6])",
            run: |call| {
                of_integers(call, 1, |a, b| {
                    if b.is_zero() {
                        b.clone()
                    } else {
                        (a / gcd(a, b) * b).abs()
                    }
                })
            },
        },
    ],
};

fn of_integers(call: &Call, start: u8, step: fn(&IBig, &IBig) -> IBig) -> Computed<Value> {
    let values = match &call.values[..] {
        [Value::List(entries)] => entries,
        all => all,
    };
    let mut result = IBig::from(start);
    for value in values {
        let x = value
            .clone()
            .into_number()?
            .as_integer()
            .ok_or_else(|| Problem::new("these must be integers"))?;
        admit_bits(x.bits() + result.bits())?;
        call.budget()
            .spend(1 + (x.bits().min(result.bits()) / 48).pow(2) + result.bits() / 64)?;
        result = step(&result, &x);
    }
    Ok(Value::integer(result))
}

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
