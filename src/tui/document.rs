//! The preset being edited, with its undo history.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::presentation::Presentation;
use crate::preset::{Loaded, Origin, Preset};

const UNDO_DEPTH: usize = 500;

/// Changes whenever the constants do. Results are filed under it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revision(u64);

pub struct Document {
    preset: Arc<Preset>,
    /// As opened or last saved. Rescued work has no such state.
    saved: Option<Arc<Preset>>,
    pub origin: Option<Origin>,
    revision: Revision,
    past: VecDeque<Arc<Preset>>,
    future: Vec<Arc<Preset>>,
}

impl Document {
    pub fn new(Loaded { preset, origin }: Loaded) -> Self {
        let preset = Arc::new(preset);
        let saved = Some(preset.clone());
        Document {
            preset,
            saved,
            origin,
            revision: Revision(0),
            past: VecDeque::new(),
            future: Vec::new(),
        }
    }

    pub fn preset(&self) -> &Arc<Preset> {
        &self.preset
    }

    pub fn t(&self) -> &Presentation {
        &self.preset.presentation
    }

    pub fn revision(&self) -> Revision {
        self.revision
    }

    pub fn is_modified(&self) -> bool {
        self.saved.as_ref() != Some(&self.preset)
    }

    pub fn mark_saved(&mut self, origin: Origin) {
        (self.saved, self.origin) = (Some(self.preset.clone()), Some(origin));
    }

    pub fn mark_unsaved(&mut self) {
        self.saved = None;
    }

    /// For everything but the constants and the generators, which go through [`Self::edit`].
    pub fn annotate(&mut self) -> &mut Preset {
        Arc::make_mut(&mut self.preset)
    }

    /// One step that can be undone, even if it changes nothing.
    pub fn edit(&mut self, t: Presentation) {
        if self.past.len() == UNDO_DEPTH {
            self.past.pop_front();
        }
        self.past.push_back(self.preset.clone());
        self.future.clear();
        self.amend(t);
    }

    /// Continues the last step, as the second digit of a number does.
    pub fn amend(&mut self, t: Presentation) {
        self.annotate().set_presentation(t);
        self.revision.0 += 1;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn undo(&mut self) -> bool {
        let Some(earlier) = self.past.pop_back() else {
            return false;
        };
        self.future.push(self.preset.clone());
        self.restore(&earlier);
        true
    }

    pub fn redo(&mut self) -> bool {
        let Some(later) = self.future.pop() else {
            return false;
        };
        self.past.push_back(self.preset.clone());
        self.restore(&later);
        true
    }

    fn restore(&mut self, state: &Preset) {
        self.annotate().generators.clone_from(&state.generators);
        self.amend(state.presentation.clone());
    }
}
