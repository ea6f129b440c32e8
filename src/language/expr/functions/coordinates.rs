use super::{Call, Function, Sort, Topic};
use crate::base::problem::Problem;
use crate::groups::malcev::TupleGroup;
use crate::language::expr::context::Computed;
use crate::language::expr::value::Value;

pub const TOPIC: Topic = Topic {
    title: "In a group that was opened from a law on tuples",
    functions: &[
        Function {
            names: &["Coordinates"],
            parameters: &["a"],
            gives: Sort::Other,
            help: "the list of its coordinates under that law",
            example: "Coordinates(g1*g2)",
            run: |call| {
                let exponents = call.read(0, |a| a.into_scalars(call.context))?;
                let tuple = tuples(call)?.coordinates(&exponents, call.budget())?;
                Ok(Value::List(tuple.into_iter().map(Value::Number).collect()))
            },
        },
        Function {
            names: &["FromCoordinates"],
            parameters: &["x1", "…"],
            gives: Sort::Element,
            help: "the element with these coordinates, which may also be one list",
            example: "FromCoordinates(1, 2, 3)",
            run: from_coordinates,
        },
    ],
};

fn tuples<'c>(call: &Call<'c>) -> Computed<&'c TupleGroup> {
    call.tuples.ok_or_else(|| {
        Problem::new("only a group that was opened from a law on tuples has coordinates, until its constants change")
            .help("Exponents(a) lists the exponents of the normal form")
    })
}

fn from_coordinates(call: &Call) -> Computed<Value> {
    let (tuples, length) = (tuples(call)?, call.context.length());
    let tuple: Vec<_> = match &call.values[..] {
        [Value::List(entries)] => entries.iter().cloned().map(Value::into_number).collect(),
        all => (0..all.len())
            .map(|place| call.number(place))
            .collect::<Computed<_>>(),
    }?;
    if tuple.len() != length {
        let cause = format!(
            "the law's tuples have length {length}, but this has length {}",
            tuple.len()
        );
        return Err(Problem::new(cause));
    }
    call.context
        .completed(tuples.exponents(tuple, call.budget())?)
}
