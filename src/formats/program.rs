//! Polynomials and matrices as programs. The layout is the same in every language, and
//! [`ProgramSyntax`] supplies the spelling.

use std::collections::BTreeSet;

use super::cells::Cells;
use super::identifiers::{Identifiers, Target};
use super::named::NamedGroup;
use crate::algebra::poly::{Names, Scalar, Var};
use crate::base::index::{Gen, Pair, Triple};
use crate::base::text::ascii;
use crate::groups::hall::Operation;
use crate::groups::malcev::Vector;
use crate::language::notation::{Dialect, GroupedTerm, Letters, Speller, Table, TableRow, heading};

/// GAP and Python compile a sum by recursion, so a long one is split over several statements.
const SUMMANDS_PER_STATEMENT: usize = 4;

/// How a programming language spells the statements that we write.
pub trait ProgramSyntax {
    const DIALECT: Dialect;
    const TARGET: Target;
    /// The index of the first entry of a list.
    const FIRST_INDEX: usize;
    /// What follows a list of `generators` to make them a group.
    const GROUP_OF_GENERATORS: &str;
    /// What must come before a matrix with fractions in it.
    const FRACTIONS: &str = "";

    /// An entry of a matrix, which may be a fraction.
    fn entry(x: &Scalar, speller: &Speller) -> String {
        Self::DIALECT.write(&speller.fraction(x))
    }

    /// An assignment inside a function.
    fn assign(name: &str, value: &str) -> String;
    /// An assignment outside any function, as a whole line.
    fn define(name: &str, value: &str) -> String;
    fn add_to(name: &str, sum: &str) -> String;
    /// Assigns the entries of `list` to `names`.
    fn unpack(list: &str, names: &[String]) -> Vec<String>;
    /// Runs `body` if the two `variables`, as in `j, i`, are this pair.
    fn if_pair(variables: &str, pair: Pair, body: Vec<String>) -> Vec<String>;
    /// The entry of the table `t` that holds this constant.
    fn constant(triple: Triple) -> String;
    fn zeros(length: usize) -> String;
    /// The function s_k, for use inside a [`Routine`].
    fn local_binomial(k: usize) -> String;
    /// The function s_k outside any function, where it may call s_(k-1).
    fn global_binomial(k: usize) -> String;
    fn routine(routine: &Routine) -> String;
}

/// A function in the program that is being written.
#[derive(Default)]
pub struct Routine {
    pub name: &'static str,
    pub parameters: String,
    pub locals: Vec<String>,
    pub has_local_binomials: bool,
    pub body: Vec<String>,
    pub result: String,
}

impl Routine {
    pub fn indented_body(&self) -> String {
        String::from_iter(self.body.iter().map(|line| format!("    {line}\n")))
    }

    fn bind<S: ProgramSyntax>(&mut self, name: String, value: &str) {
        self.body.push(S::assign(&name, value));
        self.locals.push(name);
    }

    fn return_swap<S: ProgramSyntax>(
        &mut self,
        rows: &[TableRow],
        length: usize,
        speller: &Speller,
    ) {
        let Letters {
            x,
            y,
            i,
            j,
            result: r,
            ..
        } = *speller.letters;
        self.bind::<S>(r.into(), &S::zeros(length));
        let shift = if S::FIRST_INDEX == 0 { " - 1" } else { "" };
        self.body.push(S::assign(&format!("{r}[{i}{shift}]"), y));
        self.body.push(S::assign(&format!("{r}[{j}{shift}]"), x));
        for rows in rows.chunk_by(|r, s| r.pair == s.pair) {
            let Some(pair) = rows[0].pair else { continue };
            let entry = |row: &TableRow| format!("{r}[{}]", row.k.index() + S::FIRST_INDEX);
            let sums = rows
                .iter()
                .flat_map(|row| sum::<S>(&entry(row), row, speller));
            let body = sums.map(|line| format!("    {line}")).collect();
            self.body
                .extend(S::if_pair(&format!("{j}, {i}"), pair, body));
        }
        self.result = r.into();
    }

    fn return_vector<S: ProgramSyntax>(&mut self, rows: &[TableRow], speller: &Speller) {
        let names = Vec::from_iter(rows.iter().map(|row| Dialect::Ascii.write(&row.name)));
        for (row, name) in rows.iter().zip(&names) {
            self.body.extend(sum::<S>(name, row, speller));
        }
        self.result = format!("[{}]", names.join(", "));
        self.locals.extend(names);
    }
}

/// The statements that set `target` to the row's polynomial.
fn sum<S: ProgramSyntax>(target: &str, row: &TableRow, speller: &Speller) -> Vec<String> {
    let (mut batches, mut batch, mut summands) = (Vec::new(), Vec::new(), 0);
    let written = |batch: &[GroupedTerm]| S::DIALECT.write(&speller.sum(batch));
    for term in &row.terms {
        for chunk in term.coefficient.chunks(SUMMANDS_PER_STATEMENT) {
            if summands + chunk.len() > SUMMANDS_PER_STATEMENT {
                batches.push(written(&std::mem::take(&mut batch)));
                summands = 0;
            }
            summands += chunk.len();
            batch.push(GroupedTerm {
                coefficient: chunk.to_vec(),
                monomial: term.monomial.clone(),
                denominator: 1.into(),
            });
        }
    }
    batches.push(written(&batch));
    let statement = |(place, sum): (usize, String)| match place {
        0 => S::assign(target, &sum),
        _ => S::add_to(target, &sum),
    };
    batches.into_iter().enumerate().map(statement).collect()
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

/// A function that evaluates the polynomials. If they are `generic` it takes the constants too, and
/// for a family the parameters.
pub fn polynomials<S: ProgramSyntax>(group: &NamedGroup, table: &Table, generic: bool) -> String {
    let length = group.presentation.length();
    let Letters {
        a, b, x, y, i, j, ..
    } = table.letters;
    let (name, arguments, vectors): (_, &[&str], &[&str]) = match table.kind {
        Operation::Product => ("multiply", &[a, b], &[a, b]),
        Operation::Power => ("power", &[a, x], &[a]),
        Operation::Inverse => ("inverse", &[a], &[a]),
        Operation::Commutator => ("commutator", &[a, b], &[a, b]),
        Operation::Swap => ("swap", &[j, i, x, y], &[]),
    };
    let degrees = binomial_degrees(&table.rows);
    let binomials = Vec::from_iter(degrees.iter().map(|k| format!("s{k}")));
    let parameters = Identifiers::new(table.parameters.all(), S::TARGET, &binomials);
    let names = Names::of(parameters.names.clone());
    let speller = &Speller {
        letters: &table.letters,
        ..Speller::naming(&names)
    };
    let all = parameters
        .names
        .iter()
        .map(String::as_str)
        .chain(arguments.iter().copied());
    let mut routine = Routine {
        name,
        parameters: Vec::from_iter(all).join(", "),
        ..Routine::default()
    };
    let mut comments = vec![
        group.comment(),
        Dialect::Ascii.write(&heading(table.kind, length, &table.letters)),
    ];
    if table.kind == Operation::Swap {
        comments.push(format!(
            "The result is the exponent vector of g{j}^{x} g{i}^{y}, for {i} < {j}."
        ));
    }
    for k in degrees {
        routine.bind::<S>(format!("s{k}"), &S::local_binomial(k));
        routine.has_local_binomials = true;
    }
    if generic {
        comments[0] = format!("Every consistent group of length {length}");
        comments.push(format!(
            "{} is t123, and so on.",
            S::constant(Triple::FIRST)
        ));
        routine.parameters.insert_str(0, "t, ");
        for triple in Triple::all(length) {
            routine.bind::<S>(triple.to_string(), &S::constant(triple));
        }
    }
    for vector in vectors {
        let names = Vec::from_iter(Gen::all(length).map(|g| format!("{vector}{}", g.number())));
        routine.body.extend(S::unpack(vector, &names));
        routine.locals.extend(names);
    }
    match table.kind {
        Operation::Swap => routine.return_swap::<S>(&table.rows, length, speller),
        _ => routine.return_vector::<S>(&table.rows, speller),
    }
    String::from_iter(comments.iter().map(|line| format!("# {line}\n")))
        + &parameters.comment("#")
        + &S::routine(&routine)
}

fn list_of_rows<T>(rows: &[Vec<T>], write: impl Fn(&T) -> String) -> String {
    let row = |row: &Vec<T>| format!("[{}]", Vec::from_iter(row.iter().map(&write)).join(", "));
    format!(
        "[{}]",
        Vec::from_iter(rows.iter().map(row)).join(",\n     ")
    )
}

/// Defines `generators` as the list of these matrices, whose entries are decimal integers.
pub fn generator_matrices<S: ProgramSyntax>(group: &NamedGroup, matrices: &[Cells]) -> String {
    let lists = matrices.iter().map(|cells| match cells.size() {
        0 => "[]".into(),
        _ => format!("[[{}]]", cells.joined(", ", "],\n     [")),
    });
    let list = format!("[\n    {}]", Vec::from_iter(lists).join(",\n    "));
    let (title, definition) = (group.comment(), S::define("generators", &list));
    format!("# {title}\n{definition}{}", S::GROUP_OF_GENERATORS)
}

/// Defines `matrix`. If its entries have indeterminates it is a function of them, which computes
/// in integers.
pub fn element_matrix<S: ProgramSyntax>(
    group: &NamedGroup,
    rows: &[Vector],
    names: &Names,
) -> String {
    let terms = rows.iter().flatten().flat_map(|x| x.numerator.terms());
    let factors: BTreeSet<_> = terms.flat_map(|term| term.monomial.factors()).collect();
    let degree = factors.iter().map(|f| f.degree()).max().unwrap_or(0);
    let spelling = |var: Var| match var {
        Var::Named(name) => names.spelling(name).to_string(),
        _ => Dialect::Ascii.write(&Speller::PLAIN.polynomial(&var.into())),
    };
    let variables: BTreeSet<_> = factors.iter().map(|f| spelling(f.var())).collect();
    let mut variables = Vec::from_iter(variables);
    variables.sort_by_key(|name| ascii(name));
    let binomials = Vec::from_iter((2..=degree).map(|k| format!("s{k}")));
    let parameters = Identifiers::new(&variables, S::TARGET, &binomials);
    let names = names.respelt(|old| {
        let place = variables.iter().position(|name| name == old);
        place.map_or(old, |place| &parameters.names[place]).clone()
    });
    let speller = Speller::naming(&names);
    let result = list_of_rows(rows, |x: &Scalar| S::entry(x, &speller));
    let mut text = format!("# {}\n{}", group.comment(), parameters.comment("#"));
    if rows.iter().flatten().any(|x| x.denominator != 1.into()) {
        text += S::FRACTIONS;
    }
    if variables.is_empty() {
        return text + &S::define("matrix", &result);
    }
    text.extend(
        (2..)
            .zip(&binomials)
            .map(|(k, name)| S::define(name, &S::global_binomial(k))),
    );
    text + &S::routine(&Routine {
        name: "matrix",
        parameters: parameters.names.join(", "),
        result,
        ..Routine::default()
    })
}
