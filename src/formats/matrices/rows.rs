//! Rows of numbers, and the matrices that they make up.

use super::statements::MatrixReader;
use crate::algebra::poly::Scalar;
use crate::base::problem::{At, Problem, Span};
use crate::formats::formula::Formulas;
use crate::groups::malcev::Vector;
use crate::language::grammar::TokenKind::*;

/// The largest dimension. For larger matrices the table of depths would not fit in memory.
const LARGEST: usize = 1024;

pub struct WrittenMatrix {
    pub name: Option<String>,
    pub rows: Vec<Vector>,
    /// The place of each entry.
    pub spans: Vec<Vec<Span>>,
}

#[derive(Clone)]
struct WrittenRow {
    entries: Vec<(Scalar, Span)>,
    span: Span,
    has_commas: bool,
    begins_a_line: bool,
}

impl MatrixReader<'_> {
    /// Whether a row begins so many tokens ahead. Only LaTeX's can begin with an empty entry.
    pub(super) fn is_at_a_row(&self, ahead: usize) -> bool {
        matches!(self.parser.ahead(ahead), Open('[' | '('))
            && matches!(
                self.parser.ahead(ahead + 1),
                Number(_) | Minus | Plus | Fraction | Comma
            )
    }

    /// Rows that follow each other. With commas between their entries they are one matrix.
    pub(super) fn run_of_rows(&mut self) -> Result<Vec<WrittenMatrix>, Problem> {
        let mut rows = Vec::new();
        while self.is_at_a_row(0) || self.is_at_a_row(1) && self.parser.eat(&Comma) {
            self.row(&mut rows)?;
        }
        let size = rows[0].entries.len();
        if size > LARGEST {
            let cause = format!("the matrices pass the limit of size {LARGEST}");
            return Err(Problem::at(&rows[0].span, cause));
        }
        let whole = match rows[0].has_commas {
            true => size,
            false => rows.len().next_multiple_of(size),
        };
        let uneven = rows.iter().find(|row| row.entries.len() != size);
        if let Some(row) = uneven.or(rows.last().filter(|_| rows.len() != whole)) {
            let cause = format!("the matrices must be square and of one size, here {size}");
            return Err(Problem::at(&row.span, cause));
        }
        let matrix = |rows: &[WrittenRow]| {
            let (rows, spans) = rows
                .iter()
                .map(|row| row.entries.iter().cloned().unzip())
                .unzip();
            WrittenMatrix {
                name: None,
                rows,
                spans,
            }
        };
        Ok(one_after_another(rows, size)
            .chunks(size)
            .map(matrix)
            .collect())
    }

    /// One pair of brackets. As in Julia, semicolons may part several rows in it.
    fn row(&mut self, rows: &mut Vec<WrittenRow>) -> Result<(), Problem> {
        let previous_end = rows.last().map_or(0, |row| row.span.end);
        let opening = self.parser.take();
        let closing = if opening.kind == Open('[') { ']' } else { ')' };
        let gap = self.text.get(previous_end..opening.span.start);
        let begins_a_line = gap.is_some_and(|gap| gap.contains('\n'));
        let mut inside = (0..).map(|ahead| self.parser.ahead(ahead));
        let has_commas =
            inside.find(|kind| matches!(kind, Comma | Close(']') | End)) == Some(&Comma);
        loop {
            let (start, mut entries) = (self.parser.peek().span.start, Vec::new());
            loop {
                self.budget.spend(1)?;
                entries.push(if has_commas {
                    self.formula()?
                } else {
                    self.fraction()?
                });
                let is_at_the_end =
                    |reader: &Self| matches!(reader.parser.ahead(0), Close(_) | Semicolon | End);
                let is_a_cell = self.is_at_latex();
                if has_commas && !self.parser.eat(&Comma)
                    || is_at_the_end(self) && !(has_commas && is_a_cell)
                {
                    break;
                }
            }
            let span = self.parser.span_from(start);
            rows.push(WrittenRow {
                entries,
                span,
                has_commas,
                begins_a_line,
            });
            if !self.parser.eat(&Semicolon) {
                return self.parser.close(&opening.span, closing);
            }
        }
    }

    /// Whether the next token is one of those that part LaTeX's cells.
    fn is_at_latex(&self) -> bool {
        let next = self.parser.peek();
        matches!(next.kind, Comma | Close(']'))
            && self.text[next.span.clone()].starts_with(['&', '\\'])
    }

    fn formula(&mut self) -> Result<(Scalar, Span), Problem> {
        if self.is_at_latex() {
            self.has_empty_cells = true;
            return Ok((Scalar::zero(), self.parser.peek().span.clone()));
        }
        let (expr, budget) = (self.parser.sum()?, self.budget);
        Ok((
            Formulas {
                variables: &[],
                budget,
            }
            .value(&expr)?,
            expr.span,
        ))
    }

    /// An entry between blanks. In `[1 -2 0]` the sign belongs to the 2, and `1 - 2` is refused.
    fn fraction(&mut self) -> Result<(Scalar, Span), Problem> {
        let sign = self.parser.peek().span.clone();
        let is_negative = self.parser.eat(&Minus);
        let is_set_apart = self.text[..sign.start].ends_with(|c: char| !c.is_ascii_digit());
        if is_negative && !(is_set_apart && self.parser.peek().span.start == sign.end) {
            let problem = Problem::at(&sign, "this could be a sign or a subtraction");
            return Err(problem.help("put commas between the entries"));
        }
        let mut value = self.number()?;
        if self.parser.eat(&Slash) {
            let divisor = self
                .number()?
                .reciprocal()
                .at(&self.parser.span_from(sign.start))?;
            value = value.times(&divisor, self.budget)?;
        }
        let value = if is_negative { value.negated() } else { value };
        Ok((value, self.parser.span_from(sign.start)))
    }

    fn number(&mut self) -> Result<Scalar, Problem> {
        let Number(value) = self.parser.ahead(0).clone() else {
            return Err(self.parser.unexpected("a number"));
        };
        self.parser.take();
        Ok(value.into())
    }
}

/// Sage prints a list of matrices side by side. Their rows are put in the order of the matrices.
fn one_after_another(rows: Vec<WrittenRow>, size: usize) -> Vec<WrittenRow> {
    let lines = Vec::from_iter(rows.chunk_by(|_, next| !next.begins_a_line));
    let has_a_unit_diagonal = |line: &[WrittenRow]| {
        let is_one =
            |(r, row): (usize, &WrittenRow)| row.entries[r % size].0.as_integer() == Some(1.into());
        line.len().is_multiple_of(size) && line.iter().enumerate().all(is_one)
    };
    let is_a_block = |block: &[&[WrittenRow]]| {
        block.len() == size && block.iter().all(|line| line.len() == block[0].len())
    };
    if has_a_unit_diagonal(lines[0]) || !lines.chunks(size).all(is_a_block) {
        return rows;
    }
    let mut ordered = Vec::new();
    for block in lines.chunks(size) {
        for column in 0..block[0].len() {
            ordered.extend(block.iter().map(|line| line[column].clone()));
        }
    }
    ordered
}
