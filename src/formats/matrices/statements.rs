//! What stands around the matrices: names, lists, and the calls that make a group of them.

use std::collections::{BTreeSet, HashMap};

use super::SYNTAX;
use super::rows::WrittenMatrix;
use crate::base::limits::{Budget, MAX_NESTING};
use crate::base::problem::{Problem, Span};
use crate::base::text::{counted, quoted};
use crate::language::grammar::TokenKind::*;
use crate::language::grammar::{Parser, tokens};

const RINGS: [&str; 6] = ["ZZ", "QQ", "Z", "Q", "Integers", "Rationals"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Callee {
    Matrix,
    Group,
}

impl Callee {
    pub fn named(name: &str) -> Option<Callee> {
        // A module may stand in front, as in `np.array`.
        match name.rsplit('.').next()? {
            "Matrix" | "matrix" | "array" => Some(Callee::Matrix),
            "Group"
            | "GroupByGenerators"
            | "GroupWithGenerators"
            | "MatrixGroup"
            | "matrix_group"
            | "SubgroupUnitriangularPcpGroup" => Some(Callee::Group),
            _ => None,
        }
    }
}

/// Some of the matrices that have been read, by their numbers.
#[derive(Clone, Default)]
struct Listed {
    members: BTreeSet<usize>,
    /// Whether this is one matrix as it is written, and no list that holds one.
    is_a_matrix: bool,
}

pub struct MatrixReader<'t> {
    pub text: &'t str,
    pub parser: Parser<'t>,
    pub budget: &'t Budget,
    pub has_empty_cells: bool,
    matrices: Vec<WrittenMatrix>,
    bound: HashMap<String, Listed>,
    /// The generators of each group that the text makes, and its place.
    groups: Vec<(BTreeSet<usize>, Span)>,
    passed_over: Vec<String>,
}

fn listed(words: &[String]) -> String {
    const MOST: usize = 12;
    match words.split_at_checked(MOST) {
        Some((first, rest @ [_, ..])) => {
            format!("{} and {}", first.join(", "), counted(rest.len(), "other"))
        }
        _ => words.join(", "),
    }
}

impl<'t> MatrixReader<'t> {
    pub fn new(text: &'t str, budget: &'t Budget) -> Result<Self, Problem> {
        Ok(MatrixReader {
            text,
            parser: Parser::new(text, tokens(text, &SYNTAX)?, &SYNTAX),
            budget,
            has_empty_cells: false,
            matrices: Vec::new(),
            bound: HashMap::new(),
            groups: Vec::new(),
            passed_over: Vec::new(),
        })
    }

    pub fn statements(&mut self) -> Result<(), Problem> {
        loop {
            match (self.parser.ahead(0).clone(), self.parser.ahead(1)) {
                (End, _) => return Ok(()),
                (Name(name), Assign) => {
                    self.parser.take();
                    self.parser.take();
                    self.assignment(name.into())?;
                }
                (Name(name), Open('(')) if Callee::named(&name).is_some() => drop(self.value(0)?),
                (Name(name), Close('>') | Colon) if name == "gap" || name == "sage" => {
                    drop(self.parser.take())
                }
                (Name(word), _) => {
                    self.parser.take();
                    self.passed_over
                        .extend((word != "and").then(|| quoted(&word)));
                }
                // Punctuation, and the prompts of GAP, Sage and Python.
                (Comma | Semicolon | Dot | Colon | Close('>'), _) => drop(self.parser.take()),
                _ => drop(self.value(0)?),
            }
        }
    }

    fn assignment(&mut self, name: String) -> Result<(), Problem> {
        let known = self.matrices.len();
        let value = self.value(0)?;
        if value.is_a_matrix && self.matrices.len() > known {
            self.matrices[known].name = Some(name.clone());
        }
        self.bound.insert(name, value);
        // In print, what stands beside a matrix multiplies it.
        let (end, next) = (self.parser.span_from(0).end, self.parser.peek());
        let is_a_factor = match (&next.kind, self.parser.ahead(1)) {
            (Name(name), after) => *after != Assign && self.bound.contains_key(name.as_str()),
            (kind, _) => matches!(kind, Open(_)),
        };
        let gap = self.text.get(end..next.span.start).unwrap_or("");
        if is_a_factor && !gap.contains('\n') {
            return Err(self.cannot_follow());
        }
        Ok(())
    }

    /// Arithmetic on the matrices would change the group, and this reader does not carry it out.
    fn cannot_follow(&self) -> Problem {
        Problem::at(
            &self.parser.peek().span,
            "cannot follow this: expected only a list of matrices",
        )
    }

    fn value(&mut self, depth: usize) -> Result<Listed, Problem> {
        let start = self.parser.peek().span.clone();
        if depth > MAX_NESTING {
            let cause = format!("nesting passes the limit of {MAX_NESTING} levels");
            return Err(Problem::at(&start, cause));
        }
        if self.is_at_a_row(0) {
            let (first, run) = (self.matrices.len(), self.run_of_rows()?);
            let is_a_matrix = run.len() == 1;
            self.matrices.extend(run);
            let members = (first..self.matrices.len()).collect();
            return Ok(Listed {
                members,
                is_a_matrix,
            });
        }
        let callee = match (self.parser.ahead(0), self.parser.ahead(1)) {
            (Open('<'), _) => Some(Callee::Group),
            (Open(_), _) => None,
            (Name(name), Open('(')) if Callee::named(name).is_some() => {
                let callee = Callee::named(name);
                self.parser.take();
                callee
            }
            (Name(name), _) => {
                let unknown =
                    || Problem::at(&start, format!("no matrix is called {}", quoted(name)));
                let value = self.bound.get(name.as_str()).ok_or_else(unknown)?.clone();
                self.budget.spend(value.members.len())?;
                self.parser.take();
                return Ok(value);
            }
            _ => return Err(self.cannot_follow()),
        };
        let mut list = self.list(callee, depth)?;
        if callee == Some(Callee::Group) {
            list.is_a_matrix = false;
            self.groups
                .push((list.members.clone(), self.parser.span_from(start.start)));
        }
        Ok(list)
    }

    /// From an opening bracket to its closing one.
    fn list(&mut self, callee: Option<Callee>, depth: usize) -> Result<Listed, Problem> {
        let opening = self.parser.take();
        let closing = match opening.kind {
            Open('[') => ']',
            Open('{') => '}',
            Open('<') => '>',
            _ => ')',
        };
        // Round brackets around a matrix leave it a matrix, and square ones only around its rows.
        let may_be_a_matrix = closing == ')' || self.is_at_a_row(0);
        let (mut values, mut sizes) = (Vec::new(), Vec::new());
        while !matches!(self.parser.ahead(0), Close(_) | End) {
            match self.parser.ahead(0).clone() {
                Name(ring) if callee == Some(Callee::Matrix) && RINGS.contains(&ring.as_str()) => {
                    drop(self.parser.take())
                }
                Name(option) if callee == Some(Callee::Matrix) && option == "dtype" => {
                    self.parser.take();
                    self.parser.eat(&Assign);
                    let kind = self.parser.power()?.span;
                    self.passed_over.push(quoted(&self.text[kind]));
                }
                Number(size) if callee == Some(Callee::Matrix) => {
                    sizes.push((size, self.parser.take().span))
                }
                _ => values.push(self.value(depth + 1)?),
            }
            let gap = self.parser.span_from(0).end..self.parser.peek().span.start;
            let ends_a_line = self.text.get(gap).is_some_and(|gap| gap.contains('\n'));
            let is_parted = self.parser.eat(&Comma) || ends_a_line;
            if !is_parted && !matches!(self.parser.ahead(0), Close(_) | End) {
                return Err(self.cannot_follow());
            }
        }
        self.parser.close(&opening.span, closing)?;
        let is_a_matrix = may_be_a_matrix && matches!(&values[..], [only] if only.is_a_matrix);
        let members: BTreeSet<usize> = values.into_iter().flat_map(|value| value.members).collect();
        let size = members
            .first()
            .map_or(0, |first| self.matrices[*first].rows.len());
        match sizes.iter().find(|(stated, _)| *stated != size.into()) {
            Some((_, span)) => Err(Problem::at(span, format!("the matrix has size {size}"))),
            None => Ok(Listed {
                members,
                is_a_matrix,
            }),
        }
    }

    /// The matrices of the last group that the text makes, or else all, and notes on the rest.
    pub fn generators(&self) -> (Vec<&WrittenMatrix>, Vec<String>) {
        let (last, mut notes) = (self.groups.last(), Vec::new());
        let (mut used, mut unused) = (Vec::new(), Vec::new());
        for (place, matrix) in self.matrices.iter().enumerate() {
            match &matrix.name {
                _ if last.is_none_or(|(members, _)| members.contains(&place)) => used.push(matrix),
                Some(name) => unused.push(quoted(name)),
                None => unused.push(format!("matrix {}", place + 1)),
            }
        }
        if let [_, .., (_, span)] = &self.groups[..] {
            let written = quoted(&self.text[span.clone()]);
            notes.push(format!(
                "the text makes several groups, and this is the last, {written}"
            ));
        }
        if !unused.is_empty() {
            notes.push(format!(
                "not among the group's generators, and left out: {}",
                listed(&unused)
            ));
        }
        if !self.passed_over.is_empty() {
            notes.push(format!(
                "words that were passed over: {}",
                listed(&self.passed_over)
            ));
        }
        if self.has_empty_cells {
            notes.push("the empty entries were taken as 0".into());
        }
        (used, notes)
    }
}
