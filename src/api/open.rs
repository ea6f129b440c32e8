//! Opening a group, with the notes on how it was read.

use super::{Budget, Error, Family};
use crate::formats::preset::{Loaded, Preset, Store};
use crate::groups::presentation::Presentation;

/// How to open a preset, a file, a share code, a family or a finite presentation.
///
/// ```
/// // In class 2 this relation gives [b, a] the order 2, and that torsion is dropped.
/// let opened = nilscope::OpenOptions::new().class(2).open("< a, b | [b, a]^2 >")?;
/// assert_eq!(opened.presentation().to_string(), "2:");
/// assert!(opened.notes().iter().any(|note| note.contains("torsion")));
/// # Ok::<(), nilscope::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct OpenOptions {
    class: Option<usize>,
    budget: Budget,
}

/// A group as it was read. Its presentation may be inconsistent.
#[derive(Clone, Debug)]
pub struct Opened {
    pub(super) preset: Preset,
    notes: Vec<String>,
}

impl OpenOptions {
    /// The default budget, and no bound on the class.
    pub fn new() -> Self {
        Self::default()
    }

    /// Bounds the class of the quotient that a finite presentation opens as.
    pub fn class(self, class: usize) -> Self {
        OpenOptions {
            class: Some(class),
            ..self
        }
    }

    /// Sets the budget for reading the group and computing its quotient.
    pub fn budget(self, budget: &Budget) -> Self {
        OpenOptions {
            budget: budget.clone(),
            ..self
        }
    }

    /// Reads a group as the command line does. It never runs GAP. Parameters take the preset's
    /// values, with a note, and are refused if they have none.
    pub fn open(&self, group: &str) -> Result<Opened, Error> {
        let mut loaded = self.load(group)?;
        let note = loaded
            .take_values()
            .map_err(|problem| Error::of(problem.help("open it as a `Family`")))?;
        loaded.notes.extend(note);
        Ok(Opened {
            preset: loaded.preset,
            notes: loaded.notes,
        })
    }

    /// Reads a family with its parameters, and gives the notes that [`Opened::notes`] would.
    pub fn open_family(&self, family: &str) -> Result<(Family, Vec<String>), Error> {
        let loaded = self.load(family)?;
        Ok((Family(loaded.preset.parametric()), loaded.notes))
    }

    fn load(&self, name: &str) -> Result<Loaded, Error> {
        let mut store = Store::of_user();
        store.options.class = self.class;
        store
            .load(name, &self.budget.allowance()?)
            .map_err(Error::of)
    }
}

impl Opened {
    /// The constants t_ijk.
    pub fn presentation(&self) -> &Presentation {
        &self.preset.presentation
    }

    /// What was assumed, dropped or changed, in sentences for people. Their wording may change.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The source's own names for g1, …, gn. The list is empty if it has none.
    pub fn generator_names(&self) -> &[String] {
        &self.preset.generators
    }
}
