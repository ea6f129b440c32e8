use super::{Call, Function, Sort, Topic};
use crate::groups::subgroup::Series;
use crate::language::expr::context::Computed;
use crate::language::expr::explain::{Explanation, phrase};
use crate::language::expr::value::Value;
use crate::language::notation::{Atom, Math, abelian};

pub const TOPIC: Topic = Topic {
    title: "Series",
    functions: &[
        Function {
            names: &["LowerCentralSeries", "LowerCentralSeriesOfGroup"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "the list H, [H, H], [H, H, H], … down to the trivial subgroup",
            example: "LowerCentralSeries(G)[2]",
            run: |call| series(call, Series::Lower),
        },
        Function {
            names: &["UpperCentralSeries", "UpperCentralSeriesOfGroup"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "the list from H down to its centre and the trivial subgroup",
            example: "List(UpperCentralSeries(G), HirschLength)",
            run: |call| series(call, Series::Upper),
        },
        Function {
            names: &["DerivedSeries", "DerivedSeriesOfGroup"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "the list of H and its repeated derived subgroups",
            example: "DerivedSeries(G)",
            run: |call| series(call, Series::Derived),
        },
        Function {
            names: &["DerivedLength"],
            parameters: &["H"],
            gives: Sort::Number,
            help: "the number of steps in that list",
            example: "DerivedLength(G)",
            run: |call| Ok(Value::integer(terms(call, Series::Derived)?.len() - 1)),
        },
    ],
};

fn terms(call: &Call, kind: Series) -> Computed<Vec<Value>> {
    let terms = call.any_group(0)?.series(kind, call.budget())?;
    if call.context.explains {
        let factors = terms
            .windows(2)
            .map(|two| Ok(abelian(&two[0].over(&two[1], call.budget())?)));
        let factors = Math::joined(factors.collect::<Computed<Vec<_>>>()?, Atom::Comma);
        call.explain(|| Explanation {
            line: phrase!("the factors are ", factors.or(Math::text("none"))),
            details: Vec::new(),
        });
    }
    Ok(terms.into_iter().map(|term| call.located(term)).collect())
}

fn series(call: &Call, kind: Series) -> Computed<Value> {
    terms(call, kind).map(Value::List)
}
