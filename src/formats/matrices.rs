//! A list of unitriangular integer matrices, as GAP and Python write it.

use ibig::IBig;

use super::cut::{blanked, span_in, split_outside};
use super::relations::{Imported, Options};
use crate::base::limits::Budget;
use crate::base::problem::{At, Problem};
use crate::groups::malcev::{Matrix, generated_by};
use crate::groups::presentation::parse_integer;

/// The largest dimension. For larger matrices the table of depths would not fit in memory.
const LARGEST: usize = 1024;

fn plain(text: &str) -> String {
    blanked(text, "#", "\n")
}

/// Whether the text holds matrices, and otherwise only names and calls that make a group of them.
pub fn recognises(text: &str) -> bool {
    let text = plain(text);
    let squeezed: String = text.split_whitespace().collect();
    let calls = squeezed.split('(').rev().skip(1).map(|before| {
        before
            .rsplit(|c: char| !c.is_alphanumeric())
            .next()
            .unwrap_or("")
    });
    let has_numbers = squeezed.split("[[").skip(1).any(|rest| {
        rest.trim_start_matches('[')
            .starts_with(|c: char| c.is_ascii_digit() || c == '-')
    });
    let is_a_program = text
        .split(|c: char| !c.is_alphanumeric())
        .any(|word| ["for", "if", "while", "function", "def"].contains(&word));
    has_numbers
        && !is_a_program
        && calls.into_iter().all(|call| {
            [
                "",
                "Group",
                "Matrix",
                "matrix",
                "array",
                "GroupByGenerators",
                "SubgroupUnitriangularPcpGroup",
            ]
            .contains(&call)
        })
}

/// Each list of lists of numbers, with the name that it is assigned to.
fn matrices(text: &str) -> Result<Vec<(Option<&str>, &str)>, Problem> {
    let (mut found, mut open, mut end) = (Vec::new(), Vec::new(), 0);
    for (at, bracket) in text.match_indices(['[', ']']) {
        if bracket == "[" {
            open.push((at, 0));
        } else if let Some((start, height)) = open.pop() {
            open.last_mut()
                .into_iter()
                .for_each(|(_, outer)| *outer = (height + 1).max(*outer));
            if height == 1 {
                let between = text.get(end..start).unwrap_or("");
                let target = between
                    .rsplit_once('=')
                    .filter(|(_, after)| !after.contains(['[', ',']))
                    .map(|(target, _)| target.trim_end_matches([':', ' ']));
                found.push((
                    target.and_then(|target| {
                        target
                            .rsplit(|c: char| !c.is_alphanumeric() && c != '_')
                            .next()
                    }),
                    &text[start..=at],
                ));
                end = at;
            }
        }
    }
    // Arithmetic on the matrices would change the group, and this reader does not carry it out.
    let outside = found
        .iter()
        .fold(text.to_string(), |mut outside, (_, matrix)| {
            outside.replace_range(span_in(text, matrix), &" ".repeat(matrix.len()));
            outside
        });
    match outside
        .find(['*', '^', '+', '-', '@', '/'])
        .or(open.first().map(|(start, _)| *start))
    {
        Some(at) => Err(Problem::at(
            &(at..at + 1),
            "cannot follow this: expected only a list of matrices",
        )),
        None => Ok(found),
    }
}

fn matrix(text: &str, written: &str, size: usize) -> Result<Matrix, Problem> {
    let entries_of = |list| split_outside(str::trim_matches(list, ['[', ']']), &[',']);
    let (rows, mut entries) = (
        split_outside(&written[1..written.len() - 1], &[',']),
        Vec::new(),
    );
    for (r, row) in rows.iter().enumerate() {
        if rows.len() != size || entries_of(row).len() != size {
            return Err(Problem::at(
                &span_in(text, row),
                format!("the matrices must be square and of one size, here {size}"),
            ));
        }
        for (c, entry) in entries_of(row).into_iter().enumerate() {
            let value = parse_integer(entry).at(&span_in(text, entry))?;
            if c <= r && value != IBig::from(c == r) {
                let cause = format!(
                    "this matrix is not upper unitriangular: row {}, column {} must be {}",
                    r + 1,
                    c + 1,
                    u8::from(c == r)
                );
                return Err(Problem::at(&span_in(text, entry), cause));
            }
            entries.extend((c > r).then_some(([r, c], value)));
        }
    }
    Ok(Matrix::new(entries))
}

pub fn read(source: &str, _: Options, budget: &Budget) -> Result<Imported, Problem> {
    let text = &plain(source);
    let mut written = matrices(text)?;
    // `Group(a, b)` takes only the matrices that it names.
    if let Some((listed, _)) = text
        .split_once("Group(")
        .and_then(|(_, rest)| rest.split_once(')'))
        .filter(|_| written.iter().all(|(name, _)| name.is_some()))
    {
        let listed: Vec<&str> = listed
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .collect();
        if written
            .iter()
            .any(|(name, _)| name.is_some_and(|name| listed.contains(&name)))
        {
            written.retain(|(name, _)| name.is_some_and(|name| listed.contains(&name)));
        }
    }
    let size = written
        .first()
        .map_or(0, |(_, first)| first.matches('[').count() - 1);
    if size > LARGEST {
        return Err(Problem::new(format!(
            "the matrices pass the limit of size {LARGEST}"
        )));
    }
    let matrices: Vec<Matrix> = written
        .iter()
        .map(|(_, written)| matrix(text, written, size))
        .collect::<Result<_, _>>()?;
    let (presentation, elements) = generated_by(&matrices, size, budget)?;
    let mut own: Vec<&str> = written
        .iter()
        .filter_map(|(name, _)| name.filter(|name| crate::language::expr::check_name(name).is_ok()))
        .collect();
    let count = own.iter().collect::<std::collections::HashSet<_>>().len();
    own.retain(|_| count == written.len());
    let names = (0..elements.len()).map(|place| {
        own.get(place)
            .map_or(format!("m{}", place + 1), |name| name.to_string())
    });
    Ok(Imported::in_new_basis(
        presentation,
        names.collect(),
        &elements,
    ))
}
