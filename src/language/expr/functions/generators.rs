use ibig::IBig;

use super::{Call, Function, Sort, Topic};
use crate::base::integer::Integer;
use crate::groups::group::Element;
use crate::groups::subgroup::{CommutatorPower, Subgroup};
use crate::language::expr::context::Computed;
use crate::language::expr::explain::{self, Explanation, phrase};
use crate::language::expr::value::{Spelling, Value};
use crate::language::notation::{Atom, Math, abelian};

pub const TOPIC: Topic = Topic {
    title: "Generators",
    functions: &[
        Function {
            names: &["GeneratorsOfGroup"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "its canonical sequence, as a list, where GAP's gives H.1, H.2, …",
            example: "GeneratorsOfGroup(Centre(G))",
            run: |call| Ok(listed(call.subgroup(0)?.sequence().cloned())),
        },
        Function {
            names: &["Cgs", "Igs", "Ngs", "Pcp"],
            parameters: &["H or [a, b, …]"],
            gives: Sort::Other,
            help: "the same list. GAP's Igs, Ngs and Pcp may give other sequences",
            example: "Cgs([g1^2, g2])",
            run: |call| match call.values[0] {
                Value::List(_) => Ok(listed(
                    Subgroup::generated(call.context.group()?, &call.elements(0)?, call.budget())?
                        .sequence()
                        .cloned(),
                )),
                _ => Ok(listed(call.subgroup(0)?.sequence().cloned())),
            },
        },
        Function {
            names: &["GivenGenerators"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "the list of H.1, H.2, …, which is GAP's GeneratorsOfGroup",
            example: "GivenGenerators(<g2*g1, g1>)",
            run: |call| Ok(listed(call.subgroup(0)?.given_generators())),
        },
        Function {
            names: &["MinimalGeneratingSet", "SmallGeneratingSet"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "a shortest list that generates it. GAP may choose another",
            example: "MinimalGeneratingSet(<g1^2, g2, g3>)",
            run: |call| {
                let subgroup = call.any_group(0)?;
                let top = call
                    .context
                    .explains
                    .then(|| subgroup.abelianisation(call.budget()))
                    .transpose()?;
                top.inspect(|top| {
                    call.explain(|| {
                        phrase!("it needs as many as its abelianisation, ", abelian(top))
                    })
                });
                let members = subgroup.minimal_generating_set(call.budget())?.into_iter();
                Ok(Value::List(
                    members
                        .map(|a| call.context.located(Value::element(a), subgroup.group()))
                        .collect(),
                ))
            },
        },
        Function {
            names: &["Factorization", "Factorisation"],
            parameters: &["H", "a"],
            gives: Sort::Element,
            help: "a as a word in the generators of H as they were given, or fail. Unlike GAP's, it need not be the shortest",
            example: "Factorization(<g1*g2, g2>, g1)",
            run: factorisation,
        },
    ],
};

fn listed(elements: impl IntoIterator<Item = Element>) -> Value {
    Value::List(elements.into_iter().map(Value::element).collect())
}

/// A named subgroup's generators are written H.1, H.2, …, and others as they are, so it reads back.
fn factorisation(call: &Call) -> Computed<Value> {
    let (subgroup, a) = (call.subgroup(0)?, call.element(1)?);
    let Some(word) = subgroup.factorisation(&a, call.budget())? else {
        call.explanation.set(Some(explain::membership(
            &subgroup.membership(&a, call.budget())?,
            &subgroup,
        )));
        return Ok(Value::Fail);
    };
    let given = subgroup.given_generators();
    let name = call
        .first_name
        .filter(|_| given.iter().any(|g| g.as_generator().is_none()));
    let letter = |place: &usize| match name {
        Some(name) => Atom::Name(name.into()) + Math::text(format!(".{}", place + 1)),
        None if given[*place].as_generator().is_some() => phrase!(&given[*place]),
        None => phrase!(&given[*place]).bracketed(),
    };
    let factor = |CommutatorPower { letters, exponent }: &CommutatorPower| {
        let inside = Math::joined(letters.iter().map(letter), Atom::Comma);
        let base = if letters.len() > 1 {
            Atom::Bracket('[') + inside + Atom::Bracket(']')
        } else {
            inside
        };
        raised(base, exponent)
    };
    call.explain(|| Explanation {
        line: phrase!("the powers settle the abelianisation, and the commutators one lower central factor after another"),
        details: (0..given.len()).filter(|_| name.is_some()).map(|place| letter(&place) + Atom::Equals + phrase!(&given[place])).collect(),
    });
    let written = Math::joined(word.iter().map(factor), Atom::Then).or(Atom::Identity);
    Ok(Value::Spelt(
        Spelling {
            written,
            element: call.context.group()?.reduced(&a)?,
        }
        .into(),
    ))
}

fn raised(base: Math, exponent: &IBig) -> Math {
    if exponent.is_one() {
        base
    } else {
        base + Atom::Exponent(Math::integer(exponent))
    }
}
