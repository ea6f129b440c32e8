//! The lines that were entered, in this run and in earlier ones.

use crate::formats::preset::Store;
use crate::tui::keys::Motion;
use crate::tui::memory;

pub struct History {
    lines: Vec<String>,
    recall: Option<Recall>,
}

/// A walk through the history, which ends at the line that was being typed.
struct Recall {
    lines: Vec<String>,
    place: usize,
}

impl History {
    pub fn of(store: &Store) -> Self {
        History {
            lines: memory::history(store),
            recall: None,
        }
    }

    pub fn last(&self) -> Option<&str> {
        self.lines.last().map(String::as_str)
    }

    pub fn add(&mut self, line: &str, store: &Store) {
        if !line.is_empty() && self.last() != Some(line) {
            memory::add_to_history(store, line);
            self.lines.push(line.into());
        }
    }

    pub fn stop_recalling(&mut self) {
        self.recall = None;
    }

    /// Goes through the lines that begin like the draft, or through all if none does.
    pub fn recall(&mut self, motion: Motion, draft: &str) -> &str {
        let Recall { lines, place } = self.recall.get_or_insert_with(|| {
            let mut lines = self.lines.clone();
            lines.retain(|line| line != draft);
            if lines.iter().any(|line| line.starts_with(draft)) {
                lines.retain(|line| line.starts_with(draft));
            }
            let place = lines.len();
            lines.push(draft.into());
            Recall { lines, place }
        });
        *place = motion.from(*place, lines.len());
        &lines[*place]
    }
}
