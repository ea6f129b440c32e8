//! Practice asks which pair moves next, or what the word becomes. Any right answer is taken.

use super::Tracer;
use super::snapshot::{Moment, Snapshot};
use crate::algebra::poly::Names;
use crate::base::limits::Budget;
use crate::groups::collect::{Move, Word};
use crate::groups::group::Group;
use crate::language::expr;
use crate::language::notation::{Math, word};
use crate::tui::component::{Effect, Effects};
use crate::tui::context::Context;

pub struct Feedback {
    pub is_right: bool,
    pub reason: Math,
}

impl Tracer {
    /// The word is in order, and an exponent is still out of its range.
    pub(super) fn asks_for_a_power(&self) -> bool {
        matches!(self.question(), Some((_, Move::Power(_), _)))
    }

    fn take_step(&mut self, taken: Move, rule: Math) {
        if let Moment::Practice { moves, cursor } = &mut self.moment {
            moves.push(taken);
            *cursor = taken.position();
        }
        self.verdict = Some(Feedback {
            is_right: true,
            reason: Math::text("Right. ") + rule,
        });
    }

    fn question(&self) -> Option<(&Snapshot, Move, &Names)> {
        let snapshot = self
            .snapshot
            .get()
            .ok()
            .filter(|snapshot| !snapshot.at_end)?;
        Some((snapshot, snapshot.cursor?, &self.collection()?.names))
    }

    /// The answer is the pair under the cursor.
    pub(super) fn answer_with_the_pair(&mut self) {
        let Some((snapshot, cursor, names)) = self.question() else {
            return;
        };
        let rule = |taken| {
            snapshot
                .outcomes
                .iter()
                .find(|choice| choice.taken == taken)
                .map(|choice| choice.rule.clone())
                .unwrap_or_default()
        };
        if snapshot.choices.contains(&cursor) {
            return self.take_step(cursor, rule(cursor));
        }
        let pair = word(
            &snapshot.sides[0].word.syllables()[cursor.position()..][..cursor.width()],
            names,
        );
        let nearest = snapshot
            .choices
            .iter()
            .min_by_key(|choice| choice.position().abs_diff(cursor.position()))
            .map(|choice| rule(*choice))
            .unwrap_or_default();
        self.verdict = Some(Feedback {
            is_right: false,
            reason: pair
                + Math::text(match cursor {
                    Move::Pair(_) => {
                        " is in order already. Mark another pair with the arrows. One rule is "
                    }
                    Move::Power(_) => {
                        " is reduced already. Mark another power with the arrows. One rule is "
                    }
                })
                + nearest,
        });
    }

    /// The answer is a whole word, with or without neighbouring powers merged.
    fn answer_with(&mut self, answer: &Word) {
        let Some((snapshot, cursor, names)) = self.question() else {
            return;
        };
        let exact = snapshot
            .outcomes
            .iter()
            .find(|choice| choice.word == *answer);
        let is_unchanged = *answer == snapshot.sides[0].word;
        let merged = || {
            snapshot.outcomes.iter().find(|choice| {
                choice.word.freely_reduced() == answer.freely_reduced() && !is_unchanged
            })
        };
        if let Some(choice) = exact {
            return self.take_step(choice.taken, choice.rule.clone());
        }
        if let Some(choice) = merged() {
            let remark = Math::text(". Here each merge is a step of its own.");
            return self.take_step(choice.taken, choice.rule.clone() + remark);
        }
        if self
            .collection()
            .is_some_and(|it| it.expected.as_ref() == Some(answer))
        {
            let reason = Math::text("That is the normal form, but it is more than one step away.");
            self.verdict = Some(Feedback {
                is_right: false,
                reason,
            });
            return;
        }
        // The step that was most likely meant leaves most of the answer's beginning as it is.
        let shared = |other: &Word| {
            other
                .freely_reduced()
                .syllables()
                .iter()
                .zip(answer.freely_reduced().syllables())
                .take_while(|(a, b)| a == b)
                .count()
        };
        let meant = snapshot
            .outcomes
            .iter()
            .max_by_key(|choice| (shared(&choice.word), choice.taken == cursor));
        let reason = meant.map(|choice| {
            Math::text("No one step gives that. One rule is ")
                + choice.rule.clone()
                + Math::text(". It gives ")
                + word(choice.word.syllables(), names)
        });
        self.verdict = reason.map(|reason| Feedback {
            is_right: false,
            reason,
        });
    }

    pub(super) fn answer_in_writing(&mut self, text: &str, context: &Context) -> Effects {
        let Some((_, _, names)) = self.question() else {
            return Effect::say("The word is in normal form. Esc stops practising.");
        };
        let (mut scope, budget) = (
            context.document.preset().bare_scope(),
            Budget::default().brief(),
        );
        scope.names = names.clone();
        let in_symbols = |group: &&Group| group.family().is_some() && self.values().is_none();
        let family = context.analysis.verdict().group().filter(in_symbols);
        match scope.word(text, expr::Environment::words(context.t(), family, &budget)) {
            Ok(answer) => self.answer_with(&answer),
            Err(problem) => return Effect::complain(problem.on_one_line()),
        }
        Vec::new()
    }
}
