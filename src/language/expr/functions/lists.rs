use super::{Call, Function, Sort, Topic};
use crate::base::problem::{At, Problem};
use crate::language::expr::context::{Computed, Environment};
use crate::language::expr::explain::{Explanation, phrase};
use crate::language::expr::value::{ElementStyle, Value};
use crate::language::notation::Math;

/// A reason shows so many entries at most.
const SHOWN: usize = 100;

pub const TOPIC: Topic = Topic {
    title: "Lists",
    functions: &[
        Function {
            names: &["Length"],
            parameters: &["[L]"],
            gives: Sort::Number,
            help: "the number of its entries",
            example: "Length([1, 3 .. 9])",
            run: |call| Ok(Value::integer(call.list(0)?.len())),
        },
        Function {
            names: &["List"],
            parameters: &["[L]", "F?"],
            gives: Sort::Other,
            help: "the values of F at the entries. List([a, b]) is a list where [a, b] would be a commutator",
            example: "List([1..4], x -> Index(G, <g1^x, g2>))",
            run: |call| mapped(call).map(Value::List),
        },
        Function {
            names: &["Filtered"],
            parameters: &["[L]", "F"],
            gives: Sort::Other,
            help: "the entries at which F is true",
            example: "Filtered([1..12], x -> g3^x in <g1^2, g2^3>)",
            run: |call| {
                let mut kept = Vec::new();
                for entry in call.list(0)? {
                    kept.extend(call.holds(entry)?.then(|| entry.clone()));
                }
                let (count, all) = (kept.len(), call.list(0)?.len());
                call.explain(|| Math::text(format!("it is true at {count} of {all}")));
                Ok(Value::List(kept))
            },
        },
        Function {
            names: &["First"],
            parameters: &["[L]", "F"],
            gives: Sort::Other,
            help: "the first entry at which F is true, or fail",
            example: "First([1..12], x -> g3^x in <g1^2, g2^3>)",
            run: |call| Ok(first(call, true)?.unwrap_or(Value::Fail)),
        },
        Function {
            names: &["ForAll"],
            parameters: &["[L]", "F"],
            gives: Sort::Other,
            help: "whether F is true at every entry",
            example: "ForAll([g1, g2], x -> IsCentral(G, x))",
            run: |call| Ok(Value::Truth(first(call, false)?.is_none())),
        },
        Function {
            names: &["ForAny"],
            parameters: &["[L]", "F"],
            gives: Sort::Other,
            help: "whether F is true at some entry",
            example: "ForAny([1..5], x -> x^2 > 20)",
            run: |call| Ok(Value::Truth(first(call, true)?.is_some())),
        },
        Function {
            names: &["Sum"],
            parameters: &["[L]", "F?"],
            gives: Sort::Other,
            help: "the sum of the entries, or of the values of F",
            example: "Sum([1..4], x -> x^2)",
            run: |call| folded(call, 0, |context, a, b| context.add(a, b)),
        },
        Function {
            names: &["Product"],
            parameters: &["[L]", "F?"],
            gives: Sort::Other,
            help: "their product, in order",
            example: "Product([1..3], x -> g2*g1^x)",
            run: |call| folded(call, 1, |context, a, b| context.multiply(a, b)),
        },
    ],
};

impl Call<'_> {
    pub(super) fn list(&self, place: usize) -> Computed<&[Value]> {
        match &self.values[place] {
            Value::List(entries) => Ok(entries),
            other => Err(other.not_a_list()).at(&self.spans[place]),
        }
    }

    fn written(&self, value: &Value) -> Math {
        value.written(ElementStyle::Word, self.rule.borrow().names())
    }

    fn apply(&self, entry: &Value) -> Computed<Value> {
        let argument = self.context.copy(entry)?;
        let value = self.rule.borrow_mut().apply(argument);
        value.map_err(|problem| match problem.halt {
            Some(_) => problem,
            None => problem.during(format!(
                "at {:.60}",
                crate::language::notation::Dialect::Ascii.write(&self.written(entry))
            )),
        })
    }

    fn holds(&self, entry: &Value) -> Computed<bool> {
        self.apply(entry)?.into_truth().at(&self.spans[1])
    }
}

fn mapped(call: &Call) -> Computed<Vec<Value>> {
    let entries = call.list(0)?;
    if call.spans.len() < 2 {
        return Ok(entries.to_vec());
    }
    call.budget()
        .spend_on_memory(entries.len() * Value::WORDS)?;
    let values = entries
        .iter()
        .map(|entry| call.apply(entry))
        .collect::<Result<Vec<_>, Problem>>()?;
    call.explain(|| {
        let arrow = |(entry, value)| phrase!(call.written(entry), " → ", call.written(value));
        let more = (entries.len() > SHOWN)
            .then(|| Math::text(format!("and {} more", entries.len() - SHOWN)));
        Explanation {
            line: Math::text(format!(
                "from the function's values at a list of length {}",
                entries.len()
            )),
            details: entries
                .iter()
                .zip(&values)
                .take(SHOWN)
                .map(arrow)
                .chain(more)
                .collect(),
        }
    });
    Ok(values)
}

fn folded(
    call: &Call,
    empty: u8,
    step: fn(Environment, Value, Value) -> Computed<Value>,
) -> Computed<Value> {
    let value = |entry: &Value| {
        if call.spans.len() < 2 {
            Ok(entry.clone())
        } else {
            call.apply(entry)
        }
    };
    let entries = call.list(0)?;
    let first = entries.first().map_or(Ok(Value::integer(empty)), value)?;
    call.explain(|| {
        Math::text(format!(
            "from a list of length {}, taken in order",
            entries.len()
        ))
    });
    entries
        .iter()
        .skip(1)
        .try_fold(first, |left, entry| step(call.context, left, value(entry)?))
}

/// The first entry at which the function has this value. The reason is the function's own there.
fn first(call: &Call, wanted: bool) -> Computed<Option<Value>> {
    for entry in call.list(0)? {
        if call.holds(entry)? == wanted {
            let details = call
                .rule
                .borrow_mut()
                .reason()
                .map(|reason| reason.line)
                .into_iter()
                .collect();
            call.explain(|| Explanation {
                line: phrase!(&*format!("it is {wanted} at "), call.written(entry)),
                details,
            });
            return Ok(Some(entry.clone()));
        }
    }
    call.explain(|| Math::text(format!("it is {} at every entry", !wanted)));
    Ok(None)
}
