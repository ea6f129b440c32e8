//! Opening a group, with the notes on how it was read.

use super::{Budget, Error, ErrorKind, Family, Group};
use crate::base::problem::Problem;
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
    /// values, with a note, and are refused if they have none. A group with power relations is
    /// refused too, since its presentation is only a cover: [`Self::open_with_torsion`] reads it.
    pub fn open(&self, group: &str) -> Result<Opened, Error> {
        Self::at_its_values(self.load(group)?)
    }

    /// Reads a group that may have torsion, as `--torsion` does, and gives the notes that
    /// [`Opened::notes`] would.
    ///
    /// ```
    /// use nilscope::{OpenOptions, Presentation};
    ///
    /// let code = "3:t123=1/<g1^5, g2^5>";
    /// let (group, _notes) = OpenOptions::new().open_with_torsion(code)?;
    /// assert_eq!(group.whole().size(), Some(125.into()));
    /// assert!(Presentation::load(code).is_err());
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn open_with_torsion(&self, group: &str) -> Result<(Group, Vec<String>), Error> {
        let (mut store, budget) = (self.store(), &self.budget.allowance()?);
        store.options.torsion = true;
        let loaded = store.load(group, budget).map_err(Error::of)?;
        let Opened { preset, notes } = Self::at_its_values(loaded)?;
        let mut group = Group::within(&preset.presentation, &self.budget)?;
        group.inner = preset
            .quotient_of(&group.inner, preset.parameters(), budget)
            .map_err(Error::of)?;
        Ok((group, notes))
    }

    fn at_its_values(mut loaded: Loaded) -> Result<Opened, Error> {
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

    fn store(&self) -> Store {
        let mut store = Store::of_user();
        store.options.class = self.class;
        store
    }

    fn load(&self, name: &str) -> Result<Loaded, Error> {
        let loaded = self
            .store()
            .load(name, &self.budget.allowance()?)
            .map_err(Error::of)?;
        if !loaded.preset.modulo.is_empty() {
            let problem =
                Problem::new("this group has power relations, which a `Presentation` cannot hold")
                    .help("open it with `OpenOptions::open_with_torsion`");
            return Err(Error::new(ErrorKind::Unsupported, problem));
        }
        Ok(loaded)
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
