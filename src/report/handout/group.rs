//! What a handout says of the group itself.

use std::collections::BTreeSet;

use super::Handout;
use crate::algebra::poly::Names;
use crate::base::index::Gen;
use crate::base::limits::Halt;
use crate::base::problem::Problem;
use crate::groups::group::Group;
use crate::groups::hall::{Inconsistency, Operation, formulas};
use crate::groups::subgroup::Subgroup;
use crate::language::notation::{
    Atom, Equation, Expansion, Letters, Math, Speller, Table, commutator_of, heading, normal_form,
};
use crate::report::structure::facts;
use crate::report::torsion::{
    FACTORED_OUT, POWER_RELATIONS, normal_forms, power_relations, reduction_note,
};
use crate::report::verdict::Diagnosis;

/// A handout leaves the polynomials out if they have more terms than this.
const MOST_TERMS: usize = 2000;

fn letter(name: &'static str) -> Math {
    Atom::Symbol(name, vec![]).into()
}

fn listed(names: impl Iterator<Item = Atom>) -> Math {
    Math::joined(names.map(Math::from), Atom::Text(", ".into()))
}

/// Defines the binomial coefficients that occur, if any do.
pub(super) fn binomials_in<'m>(formulas: impl Iterator<Item = &'m Math>) -> Option<&'static str> {
    fn degrees(math: &Math, found: &mut BTreeSet<usize>) {
        for piece in &math.0 {
            match &piece.atom {
                Atom::Symbol("s", degree) => found.extend(degree),
                Atom::Exponent(exponent) => degrees(exponent, found),
                _ => {}
            }
        }
    }
    let mut found = BTreeSet::new();
    formulas.for_each(|formula| degrees(formula, &mut found));
    found.last().map(|highest| match highest {
        2 => r"Here $s_2(n) = \binom{n}{2}$.",
        _ => r"Here $s_k(n) = \binom{n}{k}$.",
    })
}

impl Handout<'_> {
    pub(super) fn say(&mut self, sentence: Math) {
        self.paper.sentence("", &sentence.named(self.generators));
    }

    pub(super) fn presentation(&mut self) {
        let (t, own) = (&self.preset.presentation, &self.preset.generators);
        self.paper.section("Presentation");
        let opening = if t.length() == 1 {
            "The generator is "
        } else {
            "The generators are "
        };
        let mut generators =
            Math::text(opening) + listed(Gen::all(t.length()).map(Atom::Generator));
        if self.generators.is_empty()
            && Gen::all(t.length()).any(|g| Atom::own_name(g, own).is_some())
        {
            generators = generators
                + Math::text(", also called ")
                + listed(own.iter().cloned().map(Atom::Name));
        }
        if t.non_commuting().is_empty() {
            return self.say(generators + Math::text(". The group is abelian."));
        }
        let [u, v] = ["u", "v"].map(letter);
        let inverse = |letter: &Math| letter.clone() + Atom::Exponent(Math::integer(&(-1).into()));
        let commutator =
            Atom::Bracket('[') + u.clone() + Atom::Comma + v.clone() + Atom::Bracket(']');
        let product = Math::joined([inverse(&u), inverse(&v), u, v], Atom::Then);
        self.say(
            generators
                + Math::text(". With ")
                + commutator
                + Atom::Equals
                + product
                + Math::text(
                    ", the relations are as follows. All other pairs of generators commute.",
                ),
        );
        let relation = |pair| Equation {
            left: commutator_of(pair).named(self.generators),
            right: Atom::Equals
                + normal_form(&t.commutator_vector(pair), Names::NONE).named(self.generators),
        };
        let relations: Vec<_> = t.non_commuting().into_iter().map(relation).collect();
        self.paper.equations(&relations);
    }

    pub(super) fn power_relations(&mut self, group: Option<&Group>) -> Result<(), Halt> {
        match group {
            Some(group) if group.has_kernel() => {
                let named = |Equation { left, right }| Equation {
                    left: left.named(self.generators),
                    right: right.named(self.generators),
                };
                let relations = Vec::from_iter(power_relations(group)?.into_iter().map(named));
                self.paper.prose("", POWER_RELATIONS);
                self.paper.equations(&relations);
            }
            None if !self.preset.modulo.is_empty() => {
                self.paper.prose("", FACTORED_OUT);
                self.paper.code(&self.preset.modulo);
            }
            _ => {}
        }
        Ok(())
    }

    /// Questions and words may speak of them.
    pub(super) fn named_elements(&mut self) {
        let elements = self.preset.elements.iter();
        let lines: Vec<_> = elements
            .map(|named| format!("{} = {}", named.name, named.expression))
            .collect();
        if !lines.is_empty() {
            self.paper.prose(
                "",
                "These names are defined, as the calculator writes them:",
            );
            self.paper.code(&lines);
        }
    }

    pub(super) fn diagnosis(&mut self, inconsistency: &Inconsistency) -> Result<(), Problem> {
        let t = &self.preset.presentation;
        self.paper.section("Consistency");
        self.paper.prose("", "The presentation is inconsistent.");
        for line in Diagnosis::of(t, inconsistency, self.budget)?.lines(t) {
            self.say(line);
        }
        Ok(())
    }

    pub(super) fn structure(&mut self, group: &Group) -> Result<(), Problem> {
        self.paper.section("Structure");
        self.paper.prose("", normal_forms(group));
        let structure = Subgroup::whole(group).structure(&self.budget.renewed())?;
        let named = |(label, value): (&'static str, Math)| (label, value.named(self.generators));
        let facts: Vec<_> = facts(&structure, None).into_iter().map(named).collect();
        self.paper.facts(&facts);
        Ok(())
    }

    pub(super) fn polynomials(&mut self, group: &Group) -> Result<(), Problem> {
        self.paper.section("Hall polynomials");
        if let Some(note) = reduction_note(group)? {
            self.say(note);
        }
        let found = match formulas(group.tower(), Operation::Product, &self.budget.brief()) {
            Ok(found)
                if found
                    .iter()
                    .map(|formula| formula.poly.terms().len())
                    .sum::<usize>()
                    <= MOST_TERMS =>
            {
                found
            }
            Err(Halt::Cancelled) => return Err(Halt::Cancelled.into()),
            _ => {
                self.paper.prose(
                    "",
                    "They are left out, since they are too long for a handout.",
                );
                return Ok(());
            }
        };
        let table = Table::new(Operation::Product, &found, Expansion::Binomial, self.budget)?;
        let equations: Vec<_> = (table.rows.iter())
            .map(|row| Equation {
                left: row.name.clone(),
                right: Atom::Equals + Speller::PLAIN.sum(&row.terms),
            })
            .collect();
        self.say(
            Math::text("In exponent vectors, ")
                + heading(Operation::Product, group.length(), &Letters::PAPER)
                + Math::text(", where"),
        );
        self.paper.equations(&equations);
        let meaning = binomials_in(equations.iter().map(|equation| &equation.right));
        self.paper.prose("", meaning.unwrap_or_default());
        Ok(())
    }
}
