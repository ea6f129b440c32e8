use super::{Function, Sort, Topic};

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
            parameters: &["a"],
            gives: Sort::Element,
            help: "a^-1",
            example: "Inverse(g1*g2)",
            run: |call| call.read(0, |a| call.context.inverse(a)),
        },
    ],
};
