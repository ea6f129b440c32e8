//! Which pair to rewrite next.

use super::Trace;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    /// The leftmost pair that is out of order.
    #[default]
    FromLeft,
    /// The rightmost one.
    FromRight,
    /// Philip Hall's: every g1 moves to the left, then every g2, and so on.
    ToLeft,
}

impl Strategy {
    pub const ALL: [Strategy; 3] = [Strategy::FromLeft, Strategy::FromRight, Strategy::ToLeft];

    pub fn name(self) -> &'static str {
        match self {
            Strategy::FromLeft => "from-left",
            Strategy::FromRight => "from-right",
            Strategy::ToLeft => "to-left",
        }
    }

    pub fn phrase(self) -> &'static str {
        match self {
            Strategy::FromLeft => "from the left",
            Strategy::FromRight => "from the right",
            Strategy::ToLeft => "to the left",
        }
    }

    /// The position of the next pair. If this strategy chose the last step too, the search resumes
    /// there, so that a step costs the same however long the word is.
    pub(super) fn choose(self, trace: &Trace, resume: bool) -> Option<usize> {
        let pairs = trace.word_length().saturating_sub(1);
        let last = trace.last_step().filter(|_| resume);
        let start = last.map_or(0, |step| step.position.saturating_sub(1));
        let out_of_order = |position: &usize| trace.is_out_of_order(*position);
        let mover = |position: &usize| trace.syllable(position + 1).generator;
        match self {
            Strategy::FromLeft => (start..pairs).find(out_of_order),
            Strategy::FromRight => {
                let end = last.map_or(pairs, |step| {
                    step.position + step.right_side.syllables().len() + 2
                });
                (0..end.min(pairs)).rev().find(out_of_order)
            }
            Strategy::ToLeft => {
                let same_generator = last.and_then(|step| {
                    (start..pairs).filter(out_of_order).find(|p| {
                        step.replaced
                            .get(1)
                            .is_some_and(|moved| moved.generator == mover(p))
                    })
                });
                same_generator.or_else(|| (0..pairs).filter(out_of_order).min_by_key(mover))
            }
        }
    }
}
