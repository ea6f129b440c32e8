//! The tour: six things to do in the real panels, one line at a time.

use super::analysis::Status;
use super::context::Context;
use super::layout::PanelId;

/// What the user has just done.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Deed {
    Calculated,
    ChangedConstants,
    /// Pressed Enter or an arrow in a panel, with nothing typed.
    Entered(PanelId),
    Moved(PanelId),
    /// Nothing, but the state may have come to what is asked.
    Waited,
}

struct Step {
    task: &'static str,
    is_done: fn(Deed, Status) -> bool,
}

/// They are written for the first preset, which the tour opens.
const STEPS: [Step; 6] = [
    Step {
        task: "In this sample group, type g2*g1 and press Enter.",
        is_done: |deed, _| deed == Deed::Calculated,
    },
    Step {
        task: "In Constants, + raises the selected one. Press it: all follows.",
        is_done: |deed, _| deed == Deed::ChangedConstants,
    },
    Step {
        task: "Not all constants give a group. Type t345 = 1 and press Enter.",
        is_done: |_, verdict| matches!(verdict, Status::Inconsistent(_)),
    },
    Step {
        task: "Space lists what you can do. Press it, and then r to repair.",
        is_done: |_, verdict| matches!(verdict, Status::Consistent(_)),
    },
    Step {
        task: "Tab to Polynomials. Pick a term with the arrows; Enter says why.",
        is_done: |deed, _| deed == Deed::Entered(PanelId::Polynomials),
    },
    Step {
        task: "Tab to the Tracer. Each Enter there collects one step further.",
        is_done: |deed, _| {
            matches!(
                deed,
                Deed::Entered(PanelId::Tracer) | Deed::Moved(PanelId::Tracer)
            )
        },
    },
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tour {
    Off,
    Offered,
    At(usize),
    Finished,
}

impl Tour {
    pub fn note(&mut self, deed: Deed, context: &Context) {
        *self = match *self {
            Tour::At(step) if (STEPS[step].is_done)(deed, context.analysis.verdict()) => {
                match step + 1 < STEPS.len() {
                    true => Tour::At(step + 1),
                    false => Tour::Finished,
                }
            }
            // Someone who has begun to work has seen the offer, or the last word.
            Tour::Offered | Tour::Finished
                if matches!(deed, Deed::Calculated | Deed::ChangedConstants) =>
            {
                Tour::Off
            }
            same => same,
        };
    }

    /// A heading and a sentence.
    pub fn line(self) -> Option<[String; 2]> {
        let (heading, text) = match self {
            Tour::Off => return None,
            Tour::Offered => (
                "New here?".into(),
                "Type tour and press Enter for six short steps. Esc hides this.",
            ),
            Tour::At(step) => (
                format!("Tour {}/{}", step + 1, STEPS.len()),
                STEPS[step].task,
            ),
            Tour::Finished => (
                "That is all.".into(),
                "Ctrl-K finds everything else by name. Esc hides this.",
            ),
        };
        Some([heading, text.into()])
    }
}
