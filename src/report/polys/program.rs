//! Polynomials as a function in GAP or Python.

use std::collections::BTreeSet;

use super::PolyReport;
use crate::base::index::{Gen, Triple};
use crate::groups::hall::Operation;
use crate::language::notation::{Dialect, GroupedTerm, Speller, TableRow};

/// Both languages compile a sum by recursion, so a long one is split over several statements.
const SUMMANDS_PER_STATEMENT: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Gap,
    Python,
}

use Language::{Gap, Python};

impl Language {
    fn dialect(self) -> Dialect {
        if self == Gap {
            Dialect::Ascii
        } else {
            Dialect::Python
        }
    }

    fn assign(self, name: &str, value: &str) -> String {
        if self == Gap {
            format!("{name} := {value};")
        } else {
            format!("{name} = {value}")
        }
    }

    fn entry(self, list: &str, g: Gen) -> String {
        format!(
            "{list}[{}]",
            if self == Gap { g.number() } else { g.index() }
        )
    }

    fn constant(self, triple: Triple) -> String {
        let [i, j, k] = triple.numbers();
        if self == Gap {
            format!("t[{i}][{j}][{k}]")
        } else {
            format!("t[{i}, {j}, {k}]")
        }
    }

    /// The statements that set `target` to the row's polynomial.
    fn sum(self, target: &str, row: &TableRow) -> Vec<String> {
        let pieces = row.terms.iter().flat_map(|term| {
            let chunks = term.coefficient.chunks(SUMMANDS_PER_STATEMENT);
            chunks.map(|chunk| GroupedTerm {
                coefficient: chunk.to_vec(),
                monomial: term.monomial.clone(),
                denominator: 1.into(),
            })
        });
        let mut statements = Vec::new();
        let mut pieces = pieces.peekable();
        while statements.is_empty() || pieces.peek().is_some() {
            let mut summands = 0;
            let batch: Vec<_> = std::iter::from_fn(|| {
                let piece = pieces.next_if(|piece| {
                    summands + piece.coefficient.len() <= SUMMANDS_PER_STATEMENT
                })?;
                summands += piece.coefficient.len();
                Some(piece)
            })
            .collect();
            let sum = self.dialect().write(&Speller::PLAIN.sum(&batch));
            statements.push(match (statements.is_empty(), self, sum.strip_prefix('-')) {
                (true, ..) => self.assign(target, &sum),
                (false, Python, _) => format!("{target} += {sum}"),
                (false, Gap, Some(rest)) => self.assign(target, &format!("{target} - {rest}")),
                (false, Gap, None) => self.assign(target, &format!("{target} + {sum}")),
            });
        }
        statements
    }
}

struct Function {
    language: Language,
    locals: Vec<String>,
    body: Vec<String>,
}

impl Function {
    fn bind(&mut self, name: String, value: &str) {
        self.body.push(self.language.assign(&name, value));
        self.locals.push(name);
    }

    fn swap_body(&mut self, rows: &[TableRow], length: usize) -> String {
        let language = self.language;
        let (zeros, shift) = match language {
            Gap => (format!("ListWithIdenticalEntries({length}, 0)"), ""),
            Python => (format!("[0] * {length}"), " - 1"),
        };
        self.bind("r".into(), &zeros);
        self.body.extend(
            [("i", "y"), ("j", "x")]
                .map(|(at, value)| language.assign(&format!("r[{at}{shift}]"), value)),
        );
        for rows in rows.chunk_by(|r, s| r.pair == s.pair) {
            let Some((j, i)) = rows[0].pair.map(|pair| (pair.j.number(), pair.i.number())) else {
                continue;
            };
            self.body.push(if language == Gap {
                format!("if [j, i] = [{j}, {i}] then")
            } else {
                format!("if (j, i) == ({j}, {i}):")
            });
            let statements = rows
                .iter()
                .flat_map(|row| language.sum(&language.entry("r", row.k), row));
            self.body
                .extend(statements.map(|statement| format!("    {statement}")));
            self.body.extend((language == Gap).then(|| "fi;".into()));
        }
        "r".into()
    }

    fn vector_body(&mut self, rows: &[TableRow]) -> String {
        let names: Vec<_> = rows
            .iter()
            .map(|row| Dialect::Ascii.write(&row.name))
            .collect();
        self.body.extend(
            rows.iter()
                .zip(&names)
                .flat_map(|(row, name)| self.language.sum(name, row)),
        );
        self.locals.extend_from_slice(&names);
        format!("[{}]", names.join(", "))
    }
}

/// The k for which some term uses s_k.
fn binomial_degrees(rows: &[TableRow]) -> BTreeSet<usize> {
    let terms = rows.iter().flat_map(|row| &row.terms);
    let monomials = terms.flat_map(|term| {
        term.coefficient
            .iter()
            .map(|s| &s.monomial)
            .chain([&term.monomial])
    });
    monomials
        .flat_map(|m| m.factors())
        .map(|f| f.degree())
        .filter(|k| *k > 1)
        .collect()
}

fn comments(report: &PolyReport, language: Language) -> String {
    let group = match report.generic {
        true => format!(
            "Every consistent group of length {}",
            report.preset.presentation.length()
        ),
        false => report.preset.comment(),
    };
    let mut lines = vec![group, report.heading(Dialect::Ascii)];
    if report.table.kind == Operation::Swap {
        lines.push("The result is the exponent vector of gj^x gi^y, for i < j.".into());
    }
    if report.generic {
        lines.push(format!(
            "{} is t123, and so on.",
            language.constant(Triple::FIRST)
        ));
    }
    lines.iter().map(|line| format!("# {line}\n")).collect()
}

pub(super) fn program(report: &PolyReport, language: Language) -> String {
    let (rows, length) = (&report.table.rows, report.preset.presentation.length());
    let (name, parameters, vectors): (_, _, &[&str]) = match report.table.kind {
        Operation::Product => ("multiply", "a, b", &["a", "b"]),
        Operation::Power => ("power", "a, x", &["a"]),
        Operation::Inverse => ("inverse", "a", &["a"]),
        Operation::Commutator => ("commutator", "a, b", &["a", "b"]),
        Operation::Swap => ("swap", "j, i, x, y", &[]),
    };
    let mut function = Function {
        language,
        locals: Vec::new(),
        body: Vec::new(),
    };
    let degrees = binomial_degrees(rows);
    for k in &degrees {
        match language {
            Gap => function.bind(format!("s{k}"), &format!("n -> Binomial(n, {k})")),
            Python => function.bind(format!("s{k}"), &format!("lambda n: _binomial(n, {k})")),
        }
    }
    for triple in Triple::all(length).take_while(|_| report.generic) {
        function.bind(triple.to_string(), &language.constant(triple));
    }
    for vector in vectors {
        let names: Vec<_> = Gen::all(length)
            .map(|g| format!("{vector}{}", g.number()))
            .collect();
        match language {
            Gap => Gen::all(length)
                .zip(names)
                .for_each(|(g, name)| function.bind(name, &language.entry(vector, g))),
            Python => function
                .body
                .push(format!("[{}] = {vector}", names.join(", "))),
        }
    }
    let result = if vectors.is_empty() {
        function.swap_body(rows, length)
    } else {
        function.vector_body(rows)
    };

    let comments = comments(report, language);
    let parameters = if report.generic {
        format!("t, {parameters}")
    } else {
        parameters.into()
    };
    let body: String = function
        .body
        .iter()
        .map(|line| format!("    {line}\n"))
        .collect();
    match language {
        Gap => format!(
            "{comments}{name} := function({parameters})\n    local {};\n{body}    return {result};\nend;;\n",
            function.locals.join(", ")
        ),
        Python => {
            let helper = if degrees.is_empty() {
                ""
            } else {
                PYTHON_BINOMIAL
            };
            format!("{comments}\n\n{helper}def {name}({parameters}):\n{body}    return {result}\n")
        }
    }
}

const PYTHON_BINOMIAL: &str = "\
def _binomial(n, k):
    value = 1
    for m in range(k):
        value = value * (n - m) // (m + 1)
    return value


";
