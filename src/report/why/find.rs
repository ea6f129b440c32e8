//! Finding a term by its name, such as `p4:a2*s2(b1)`.

use ibig::IBig;

use crate::algebra::poly::Poly;
use crate::base::problem::Problem;
use crate::base::text::quoted;
use crate::language::notation::{Dialect, GroupedTerm, Speller, Table};

/// An error lists at most this many names.
const LISTED: usize = 60;

fn listed(names: &[String]) -> String {
    match names.len() {
        0 => "none".into(),
        1..=LISTED => names.join(", "),
        all => format!("{} and {} more", names[..LISTED].join(", "), all - LISTED),
    }
}

fn factors(product: &str) -> Vec<String> {
    let unspaced = |factor: &str| factor.split_whitespace().collect();
    let mut factors: Vec<String> = product.split('*').map(unspaced).collect();
    factors.sort();
    factors
}

/// Finds the term's row and its position in the row. The coefficient may be left out of the name.
pub fn find_term(table: &Table, wanted: &str) -> Result<(usize, usize), Problem> {
    let (name, product) = wanted.split_once(':').ok_or_else(|| {
        Problem::new(format!("{} does not name a term", quoted(wanted)))
            .help("give the polynomial, a colon and the monomial, as in 'p3:a2*b1'")
    })?;
    let (name, product) = (name.trim(), product.trim());
    let rows = table.rows.iter();
    let names: Vec<_> = rows.map(|row| Dialect::Ascii.write(&row.name)).collect();
    let row = names.iter().position(|n| n == name).ok_or_else(|| {
        let kind = table.kind.name();
        Problem::new(format!("there is no {kind} polynomial {}", quoted(name)))
            .help(format!("this --kind has {}", listed(&names)))
    })?;
    let speller = Speller {
        basis: table.basis,
        ..Speller::PLAIN
    };
    let whole = |term: &GroupedTerm| Dialect::Ascii.write(&speller.term(term, true));
    let monomial = |term: &GroupedTerm| {
        whole(&GroupedTerm {
            monomial: term.monomial.clone(),
            coefficient: Poly::one().terms().to_vec(),
            denominator: IBig::from(1),
        })
    };
    let (terms, given) = (&table.rows[row].terms, factors(product));
    let is_it = |term| factors(&monomial(term)) == given || factors(&whole(term)) == given;
    let term = terms.iter().position(is_it).ok_or_else(|| {
        let monomials: Vec<_> = terms.iter().map(monomial).collect();
        Problem::new(format!("{name} has no term in {}", quoted(product)))
            .help(format!("its monomials are {}", listed(&monomials)))
    })?;
    Ok((row, term))
}
