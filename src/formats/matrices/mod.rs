//! Unitriangular matrices, as programs and books print them.

mod rows;
mod statements;

use std::collections::HashSet;
use std::sync::Arc;

use super::formula::leading_tokens;
use super::relations::{Imported, Options};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::groups::malcev::{MatrixGroup, Model, ModelElements, Triangle};
use crate::language::expr::check_name;
use crate::language::grammar::{Syntax, TokenKind, tokens_past_faults};
use rows::WrittenMatrix;
use statements::{Callee, MatrixReader};

const SYNTAX: Syntax = Syntax {
    line_comments: &["#", "%"],
    keywords: &["for", "if", "while", "function", "def"],
    assignments: &["=", ":=", "≔"],
    engel_counts: false,
    ..Syntax::PRINT
};

/// Whether the text holds rows of numbers, and is no program: it calls only what makes a matrix or
/// a group of some.
pub fn recognises(text: &str) -> bool {
    use TokenKind::*;
    let tokens = leading_tokens(text, &SYNTAX);
    let kinds = Vec::from_iter(tokens.iter().map(|token| &token.kind));
    let has_rows = kinds.windows(3).any(|three| {
        matches!(
            three,
            [Open('['), Open('['), Number(_) | Minus] | [Open('['), Number(_), Number(_) | Minus]
        )
    });
    let is_a_program = kinds.windows(2).any(|two| match two {
        [Name(name), Open('(')] => Callee::named(name).is_none(),
        [first, _] => matches!(first, Keyword(_)),
        _ => false,
    });
    let read = tokens.last().map_or(0, |end| end.span.end);
    // A fault inside LaTeX's first matrix leaves no tokens of it.
    let breaks_in_a_matrix = ["pmatrix", "bmatrix", "smallmatrix", "matrix"]
        .iter()
        .any(|name| text[read..].starts_with(&format!("\\begin{{{name}}}")));
    let assigns_after_a_fault = || {
        let rest = tokens_past_faults(&text[read..], &Syntax::PROGRAM);
        rest.iter().any(|token| token.kind == Assign)
    };
    (has_rows || breaks_in_a_matrix) && !is_a_program && !assigns_after_a_fault()
}

/// The side of the diagonal that all the matrices keep to.
fn triangle(matrices: &[&WrittenMatrix]) -> Result<Triangle, Problem> {
    let (size, mut found) = (matrices.first().map_or(0, |first| first.rows.len()), None);
    for matrix in matrices {
        if matrix.rows.len() != size {
            let cause = format!("the matrices must be square and of one size, here {size}");
            return Err(Problem::at(&matrix.spans[0][0], cause));
        }
        for (r, c) in (0..size).flat_map(|r| (0..size).map(move |c| (r, c))) {
            if matrix.rows[r][c].as_integer() == Some((r == c).into()) {
                continue;
            }
            let side = if r < c {
                Triangle::Upper
            } else {
                Triangle::Lower
            };
            let kind = match *found.get_or_insert(side) {
                _ if r == c => "",
                Triangle::Upper if r > c => "upper ",
                Triangle::Lower if r < c => "lower ",
                _ => continue,
            };
            let (row, column, due) = (r + 1, c + 1, u8::from(r == c));
            let cause = format!(
                "this matrix is not {kind}unitriangular: row {row}, column {column} must be {due}"
            );
            let help =
                "the matrices must be all upper or all lower triangular, with 1 on the diagonal";
            return Err(Problem::at(&matrix.spans[r][c], cause).help(help));
        }
    }
    Ok(found.unwrap_or(Triangle::Upper))
}

/// The author's names if every matrix has one of its own, and otherwise m1, m2, ….
fn names(matrices: &[&WrittenMatrix], notes: &mut Vec<String>) -> Vec<String> {
    let own = Vec::from_iter(matrices.iter().filter_map(|matrix| matrix.name.clone()));
    let usable = own.iter().filter(|name| check_name(name).is_ok());
    if usable.collect::<HashSet<_>>().len() == matrices.len() {
        return own;
    }
    if !own.is_empty() {
        notes.push("not every matrix has a name that can be kept, so they are called m1, m2, … in their order".into());
    }
    (1..=matrices.len()).map(|k| format!("m{k}")).collect()
}

pub fn read(text: &str, _: Options, budget: &Budget) -> Result<Imported, Problem> {
    let mut reader = MatrixReader::new(text, budget)?;
    reader.statements()?;
    let (written, mut notes) = reader.generators();
    let names = names(&written, &mut notes);
    let rows = written.iter().map(|matrix| &*matrix.rows);
    let named = Vec::from_iter(names.iter().cloned().zip(rows));
    let (presentation, matrices) = MatrixGroup::generated(&named, triangle(&written)?, budget)?;
    let elements = Vec::from_iter(matrices.given.iter().map(|(_, element)| element.clone()));
    let mut imported = Imported::in_new_basis(presentation.clone(), names, &elements);
    imported.notes.extend(notes);
    imported.model = Some(Arc::new(Model {
        presentation,
        source: text.trim().into(),
        elements: ModelElements::Matrices(matrices.into()),
    }));
    Ok(imported)
}
