//! What panels and dialogs may read.

use super::analysis::Analysis;
use super::document::Document;
use super::layout::PanelId;
use super::theme::Theme;
use crate::base::index::Triple;
use crate::formats::preset::Store;
use crate::groups::presentation::Presentation;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub document: &'a Document,
    pub analysis: &'a Analysis,
    pub store: &'a Store,
    pub theme: Theme,
    /// The panel that has the keys, unless a dialog takes them.
    pub focus: PanelId,
    /// Whether that is the panel that reads this.
    pub focused: bool,
    /// Whether the panel that reads this is in view.
    pub is_visible: bool,
    pub zoomed: bool,
    /// Whether all five panels are in view.
    pub is_roomy: bool,
}

impl<'a> Context<'a> {
    /// Whether nothing is factored out, as far as that is known.
    pub fn is_the_cover(&self) -> bool {
        let group = self.analysis.verdict().group();
        self.document.preset().modulo.is_empty() || group.is_some_and(|group| !group.has_kernel())
    }

    pub fn t(&self) -> &'a Presentation {
        self.document.t()
    }

    /// The constant under the cursor. A group shorter than 3 has none.
    pub fn selected(&self) -> Option<Triple> {
        let [i, j, k] = self.document.cursor.numbers();
        let n = self.t().length();
        Triple::numbered(
            [i.min(n.checked_sub(2)?), j.min(n - 1), k.max(j + 1).min(n)],
            n,
        )
    }
}
