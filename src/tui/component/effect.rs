//! What a panel or a dialog can ask for.

use std::path::PathBuf;
use std::sync::Arc;

use super::Dialog;
use crate::base::index::Triple;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::formats::preset::{Loaded, Walkthrough};
use crate::report::table::Axis;
use crate::report::{About, FOR_AMSMATH, OutputFormat, Replay};
use crate::tui::action::ActionId;
use crate::tui::document::{Edit, Revision};
use crate::tui::global::Global;
use crate::tui::layout::PanelId;

pub type Effects = Vec<Effect>;

pub enum Effect {
    Edit(Edit),
    Select(Triple),
    /// By its place in the family.
    SelectParameter(usize),
    /// By its place in `modulo`.
    SelectRelator(usize),
    /// Puts the word of this relation on the prompt.
    EditRelator(usize),
    Global(Global),
    /// Does an action, and brings its panel into view.
    Perform(ActionId),
    Focus(PanelId),
    /// Puts text on the prompt: a beginning, and then a proposal that typing replaces.
    Type {
        beginning: String,
        proposal: String,
    },
    /// Opens a group that comes from this one, with a way back.
    Visit(Box<Loaded>),
    Request(Request),
    Open(Box<dyn Dialog>),
    Close,
    /// The reply to the exercise in view.
    Reply(String),
    /// Opens the help, searching for this.
    Help(String),
    Say(String),
    Complain(String),
    Clipboard(String),
    Begin(Task),
    /// Saves the preset without further questions.
    Write {
        path: PathBuf,
        then: Option<Intent>,
    },
    /// Asks first, if work would be lost.
    Intend(Intent),
    Proceed(Intent),
    DiscardRescue(PathBuf),
}

/// Something that gives up the preset that is open.
#[derive(Clone)]
pub enum Intent {
    Quit,
    Open(Box<Loaded>),
    /// Back to the group from which this one was visited.
    Back,
    /// Unsaved work from an earlier run, and the file that kept it.
    Restore(PathBuf, Box<Loaded>),
}

/// For whichever panel can do it.
pub enum Request {
    Play(Walkthrough),
    /// Show the swap that produces a term.
    Replay(Replay),
    /// Trace this line of the calculator.
    Trace {
        line: usize,
    },
    /// Trace a failing overlap.
    Overlap,
    GoToStep(usize),
    TraceWord(String),
    /// In practice, what the word is said to become.
    Answer(String),
    /// Mark these constants, and put the cursor on the first.
    Show(Vec<Triple>),
    /// Show the family over these ranges, or with none over the usual ones.
    Tabulate {
        axes: Vec<Axis>,
        expression: Option<String>,
    },
    /// Show what each term contributes to the product on this line of the calculator.
    Value {
        line: usize,
    },
}

type Work<T> = Arc<dyn Fn(&Budget) -> Result<T, Problem> + Send + Sync>;

/// Work that a key asks for once, such as an export or a random group.
#[derive(Clone)]
pub struct Task {
    pub work: Work<Effects>,
    /// It is dropped if the constants change. Without this it outlives the preset.
    pub valid_for: Option<Revision>,
}

pub struct Exports {
    /// Such as "polynomials", for the menu's title.
    pub subject: &'static str,
    pub formats: Vec<Export>,
}

#[derive(Clone)]
pub struct Export {
    pub about: About,
    pub file_name: String,
    pub write: Work<String>,
}

impl Exports {
    pub fn in_latex(
        subject: &'static str,
        write: impl Fn(&Budget) -> Result<String, Problem> + Send + Sync + 'static,
    ) -> Self {
        let export = Export {
            about: FOR_AMSMATH,
            file_name: format!("{subject}.tex"),
            write: Arc::new(write),
        };
        Exports {
            subject,
            formats: vec![export],
        }
    }

    pub fn of<F: OutputFormat>(
        subject: &'static str,
        write: impl Fn(F, &Budget) -> Result<String, Problem> + Send + Sync + 'static,
    ) -> Self {
        let write = Arc::new(write);
        let export = |&format: &F| {
            let (about, write) = (format.about(), write.clone());
            Export {
                about,
                file_name: format!("{subject}.{}", about.extension),
                write: Arc::new(move |budget| write(format, budget)),
            }
        };
        Exports {
            subject,
            formats: F::ALL.iter().map(export).collect(),
        }
    }
}

impl Effect {
    pub fn say(text: impl Into<String>) -> Effects {
        vec![Effect::Say(text.into())]
    }

    pub fn complain(text: impl Into<String>) -> Effects {
        vec![Effect::Complain(text.into())]
    }

    pub fn begin_line(beginning: impl Into<String>, proposal: impl Into<String>) -> Effects {
        vec![Effect::Type {
            beginning: beginning.into(),
            proposal: proposal.into(),
        }]
    }

    pub fn open(dialog: impl Dialog + 'static) -> Effects {
        vec![Effect::Open(Box::new(dialog))]
    }

    pub fn begin(
        valid_for: Option<Revision>,
        work: impl Fn(&Budget) -> Result<Effects, Problem> + Send + Sync + 'static,
    ) -> Effects {
        vec![Effect::Begin(Task {
            work: Arc::new(work),
            valid_for,
        })]
    }

    pub fn copy(text: String, what: &str) -> Effects {
        /// Many terminals silently drop a longer OSC 52 sequence.
        const CLIPBOARD_BYTES: usize = 70_000;
        const SHOWN: usize = 120;
        let notice = match text.len() {
            ..=CLIPBOARD_BYTES => {
                // A text that is cut short must not look as if it could be taken from the screen.
                let more = if text.chars().count() > SHOWN {
                    "…"
                } else {
                    ""
                };
                Effect::Say(format!("Copied {what}: {text:.SHOWN$}{more}"))
            }
            bytes => Effect::Complain(format!(
                "Sent {} kB to the clipboard. If the terminal drops it, save to a file.",
                bytes / 1000
            )),
        };
        vec![notice, Effect::Clipboard(text)]
    }
}
