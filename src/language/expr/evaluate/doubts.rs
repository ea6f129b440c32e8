//! Notes on lines that have a value, but whose writer may have meant another.

use super::Evaluator;
use crate::base::text::quoted;
use crate::language::grammar::{Expr, generator_number};

impl Evaluator<'_> {
    pub(super) fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// In GAP, `G = S` is a question.
    pub(super) fn doubt_assignment(&mut self, name: &str, value: &Expr) {
        let is_a_group = |name: &str| {
            let mut subgroups = self.scope.subgroups();
            name == "G" && self.scope.is_unbound(name) || subgroups.any(|(own, _)| own == name)
        };
        if is_a_group(name) && (name == "G" || value.name().is_some_and(is_a_group)) {
            self.note(format!(
                "this gives {} a new value; to compare, write ==",
                quoted(name)
            ));
        }
    }

    /// Whoever writes `g1^a` may not know that the preset has named an element a.
    pub(super) fn doubt_power(&mut self, base: &Expr, exponent: &Expr) {
        let is_numbered = base.name().and_then(generator_number).is_some();
        if let Some(name) = exponent
            .name()
            .filter(|name| is_numbered && self.scope.is_brought(name))
            && self.scope.is_element(name)
        {
            self.note(format!(
                "the preset names an element {}, so this is a conjugate; for a power, take a letter such as {}",
                quoted(name),
                self.context.free_letter
            ));
        }
    }

    pub(super) fn doubt_indeterminate(&mut self, name: &str) {
        let shown = quoted(name);
        if name == "last" {
            self.note(format!(
                "in an exponent {shown} is an indeterminate; `ans` is the previous result"
            ));
        } else if name == "G" || self.scope.lie_generator(name).is_some() {
            self.note(format!("in an exponent {shown} is an indeterminate"));
        } else if let Some([letter, rest @ ..]) = self.scope.exponent_and_elements(name).as_deref()
        {
            self.note(format!(
                "{shown} is one indeterminate; for the exponent {letter} and then an element, write {letter}*{}",
                rest.join("*")
            ));
        }
    }
}
