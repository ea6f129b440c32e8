//! What the page says of the group: its relations, its structure and its polynomials.

use super::Page;
use crate::algebra::poly::Names;
use crate::base::index::Gen;
use crate::base::limits::Halt;
use crate::base::problem::Problem;
use crate::formats::html::{self, Markup, Row};
use crate::groups::group::Group;
use crate::groups::hall::{Inconsistency, Operation, Tower, formulas, generic_tower};
use crate::groups::subgroup::Subgroup;
use crate::language::notation::{
    Atom, Equation, Expansion, Letters, Math, Speller, Table, TableRow, commutator_of, heading,
    normal_form,
};
use crate::report::structure::facts;
use crate::report::torsion::{
    FACTORED_OUT, POWER_RELATIONS, normal_forms, power_relations, reduction_note,
};
use crate::report::verdict::Diagnosis;

/// Up to this length the polynomials in the symbols t_ijk are short enough to read.
const LONGEST_GENERIC: usize = 6;
const MOST_TERMS: usize = 2000;

impl Page<'_> {
    fn equation(&self, left: Math, right: Math) -> Row {
        Row {
            left: self.formula(left),
            right: self.formula(Math::text("= ") + right),
            aside: Markup::default(),
        }
    }

    pub(super) fn presentation(&self) -> Result<Markup, Halt> {
        let t = &self.preset.presentation;
        let generators = Gen::all(t.length()).map(|g| Atom::Generator(g).into());
        let opening =
            self.formula(Math::text("The generators are ") + Math::joined(generators, Atom::Comma));
        let pairs = t.non_commuting();
        let rest = Markup::line(match pairs.is_empty() {
            true => ", and they all commute.",
            false => {
                ". With $[u, v] = u^{-1} v^{-1} u v$, the relations are as follows. All other pairs of generators commute."
            }
        });
        let relation = |pair| {
            self.equation(
                commutator_of(pair),
                normal_form(&t.commutator_vector(pair), Names::NONE),
            )
        };
        Ok((opening + rest).paragraph()
            + html::rows(pairs.into_iter().map(relation))
            + self.power_relations()?
            + self.named_elements())
    }

    fn power_relations(&self) -> Result<Markup, Halt> {
        Ok(match self.group {
            Some(group) if group.has_kernel() => {
                let row = |Equation { left, right }| Row {
                    left: self.formula(left),
                    right: self.formula(right),
                    aside: Markup::default(),
                };
                Markup::text(POWER_RELATIONS).paragraph()
                    + html::rows(power_relations(group)?.into_iter().map(row))
            }
            None if !self.preset.modulo.is_empty() => {
                Markup::text(FACTORED_OUT).paragraph()
                    + Markup::code(&self.preset.modulo.join(", ")).paragraph()
            }
            _ => Markup::default(),
        })
    }

    /// Questions and walkthroughs may use these names.
    fn named_elements(&self) -> Markup {
        if self.preset.elements.is_empty() {
            return Markup::default();
        }
        let definitions = (self.preset.elements.iter()).map(|element| Row {
            left: self.formula(Atom::Name(element.name.clone()).into()),
            right: Markup::text("= ") + Markup::code(&element.expression),
            aside: Markup::default(),
        });
        Markup::text("These names are defined:").paragraph() + html::rows(definitions)
    }

    pub(super) fn structure(&self, group: &Group) -> Result<Markup, Problem> {
        let structure = Subgroup::whole(group).structure(&self.budget.renewed())?;
        let fact = |(label, value): (&str, Math)| Row {
            left: Markup::text(&format!("{label}:")),
            right: self.formula(value),
            aside: Markup::default(),
        };
        let verdict = normal_forms(group);
        Ok(Markup::text(verdict).paragraph()
            + html::rows(facts(&structure, None).into_iter().map(fact)))
    }

    pub(super) fn diagnosis(&self, inconsistency: &Inconsistency) -> Result<Markup, Problem> {
        let t = &self.preset.presentation;
        let lines = Diagnosis::of(t, inconsistency, &self.budget.renewed())?.lines(t);
        let lines = lines.into_iter().filter(|line| !line.is_empty());
        Ok(
            Markup::text("The presentation is inconsistent.").paragraph()
                + lines.map(|line| self.formula(line).paragraph()).collect(),
        )
    }

    pub(super) fn polynomials(&self) -> Result<Markup, Problem> {
        let length = self.preset.presentation.length();
        let generic = match length {
            3..=LONGEST_GENERIC => {
                self.table(generic_tower(length, &self.budget.renewed()).map_err(Problem::new)?)?
            }
            _ => None,
        };
        let own = self
            .group
            .map(|group| self.table(group.tower()))
            .transpose()?;
        if generic.is_none() && own.is_none() {
            return Ok(Markup::default());
        }
        let mut opening = self.formula(
            Math::text("In exponent vectors, ")
                + heading(Operation::Product, length, &Letters::PAPER)
                + Math::text("."),
        );
        if generic
            .iter()
            .chain(own.iter().flatten())
            .any(has_binomials)
        {
            opening += Markup::text(" ")
                + Markup::line(r"Here $s_k(n)$ is the binomial coefficient $\binom{n}{k}$.");
        }
        let mut body = opening.paragraph();
        if let Some(note) = self.group.map(reduction_note).transpose()?.flatten() {
            body += self.formula(note).paragraph();
        }
        if let Some(table) = &generic {
            body += html::labelled(
                &format!("For every consistent presentation of length {length}"),
                self.with_vanishing_terms(table),
            );
        }
        let row = |row: &TableRow| self.equation(row.name.clone(), Speller::PLAIN.sum(&row.terms));
        Ok(body + match own {
            Some(Some(table)) => html::labelled("In this group", html::rows(table.rows.iter().map(row))),
            Some(None) => Markup::text(&format!("They are left out, since they pass the limit of {MOST_TERMS} terms or that on work.")).paragraph(),
            None => Markup::default(),
        })
    }

    /// None if it is too long for a page.
    fn table(&self, tower: &Tower) -> Result<Option<Table>, Halt> {
        let budget = &self.budget.brief();
        match formulas(tower, Operation::Product, budget) {
            Ok(found)
                if found
                    .iter()
                    .map(|one| one.poly.terms().len())
                    .sum::<usize>()
                    <= MOST_TERMS =>
            {
                Table::new(Operation::Product, &found, Expansion::Mixed, budget).map(Some)
            }
            Err(Halt::Cancelled) => Err(Halt::Cancelled),
            _ => Ok(None),
        }
    }

    fn with_vanishing_terms(&self, table: &Table) -> Markup {
        let t = &self.preset.presentation;
        let speller = Speller {
            basis: table.basis,
            under: Some(t),
            ..Speller::PLAIN
        };
        let row = |(row, live): (&TableRow, usize)| {
            let mut written = self.equation(row.name.clone(), speller.sum(&row.terms));
            if live < row.terms.len() {
                written.aside = Markup::text(&format!("{live} of {} remain", row.terms.len()));
            }
            written
        };
        let legend = "The constant $t_{ijk}$ is the exponent of generator $k$ in the commutator of generators $j$ and $i$. \
                      Whatever is 0 under the relations above is dimmed and struck out.";
        html::rows(table.rows.iter().zip(table.live_counts(t, None)).map(row))
            + Markup::line(legend).remark()
    }
}

fn has_binomials(table: &Table) -> bool {
    let mut terms = table.rows.iter().flat_map(|row| &row.terms);
    terms.any(|term| term.monomial.degree() > term.monomial.factors().len())
}
