//! Python, which is only written. The programs need no imports.

use super::identifiers::Target;
use super::program::{ProgramSyntax, Routine};
use crate::algebra::poly::Scalar;
use crate::base::index::{Pair, Triple};
use crate::language::notation::Dialect;
use crate::language::notation::Speller;

const BINOMIAL: &str = "\
def _binomial(n, k):
    value = 1
    for m in range(k):
        value = value * (n - m) // (m + 1)
    return value


";

pub struct Python;

impl ProgramSyntax for Python {
    const DIALECT: Dialect = Dialect::Python;
    const TARGET: Target = Target::Python;
    const FIRST_INDEX: usize = 0;
    const GROUP_OF_GENERATORS: &str = "";
    const FRACTIONS: &str = "from fractions import Fraction\n";

    fn entry(x: &Scalar, speller: &Speller) -> String {
        let numerator = Self::DIALECT.write(&speller.polynomial(&x.numerator));
        match x.denominator == 1.into() {
            true => numerator,
            false => format!("Fraction({numerator}, {})", x.denominator),
        }
    }

    fn assign(name: &str, value: &str) -> String {
        format!("{name} = {value}")
    }

    fn define(name: &str, value: &str) -> String {
        format!("{name} = {value}\n")
    }

    fn add_to(name: &str, sum: &str) -> String {
        format!("{name} += {sum}")
    }

    fn unpack(list: &str, names: &[String]) -> Vec<String> {
        vec![format!("[{}] = {list}", names.join(", "))]
    }

    fn if_pair(variables: &str, pair: Pair, body: Vec<String>) -> Vec<String> {
        let test = format!(
            "if ({variables}) == ({}, {}):",
            pair.j.number(),
            pair.i.number()
        );
        [vec![test], body].concat()
    }

    fn constant(triple: Triple) -> String {
        let [i, j, k] = triple.numbers();
        format!("t[{i}, {j}, {k}]")
    }

    fn zeros(length: usize) -> String {
        format!("[0] * {length}")
    }

    fn local_binomial(k: usize) -> String {
        format!("lambda n: _binomial(n, {k})")
    }

    fn global_binomial(k: usize) -> String {
        match k {
            2 => "lambda n: (n) * (n - 1) // 2".into(),
            _ => format!("lambda n: s{0}(n) * (n - {0}) // {k}", k - 1),
        }
    }

    fn routine(routine: &Routine) -> String {
        let (name, parameters, result) = (routine.name, &routine.parameters, &routine.result);
        let helper = if routine.has_local_binomials {
            BINOMIAL
        } else {
            ""
        };
        let body = routine.indented_body();
        format!("\n\n{helper}def {name}({parameters}):\n{body}    return {result}\n")
    }
}
