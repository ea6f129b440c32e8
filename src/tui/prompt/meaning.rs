//! What Enter will do with the typed line. It is decided at once, without computing, so the label
//! is never behind the text.

use crate::base::index::Triple;
use crate::base::problem::Problem;
use crate::formats::preset::{Preset, Store};
use crate::language::expr::{EquationKind, Scope};
use crate::language::notation::{Atom, Math};
use crate::tui::component::WordUse;
use crate::tui::global::Global;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    Use(WordUse),
    SetConstant(Triple),
    SetRelation,
    /// `word = 1` joins the relations, or takes the place of the one that is being edited.
    Relator {
        word: String,
        replaced: Option<String>,
    },
    /// The parameter with this name.
    SetValue(String),
    /// It sets out to change a constant that this group lacks.
    Refused(Problem),
    /// An equation that can only be a question. This is the line with `==`.
    Compare(String),
    Open,
    Command(Global, &'static str),
    Help(String),
    SaveAs(String),
    /// A word to collect, whichever panel has the focus.
    Collect(String),
}

#[rustfmt::skip]
const COMMANDS: [(&str, Global, &str); 17] = [
    ("undo", Global::Undo, "undo"), ("redo", Global::Redo, "redo"),
    ("help", Global::Help, "help"), ("tour", Global::Tour, "start the tour"),
    ("save", Global::Save, "save"), (":w", Global::Save, "save"), ("open", Global::Open, "open"),
    ("lesson", Global::Lesson, "go to the lesson"),
    ("why", Global::Diagnose, "say why"), ("repair", Global::Repair, "repair"), ("back", Global::Back, "go back"),
    ("q", Global::Quit, "quit"), ("quit", Global::Quit, "quit"), ("exit", Global::Quit, "quit"),
    (":q", Global::Quit, "quit"), (":q!", Global::Quit, "quit"), ("QUIT", Global::Quit, "quit"),
];

/// Lists of lists of numbers are well formed, but can only be matrices.
pub fn is_a_calculation(line: &str, scope: &Scope) -> bool {
    let is_a_matrix = line.trim().starts_with("[[") && !line.contains(char::is_alphabetic);
    !is_a_matrix && scope.understands(line)
}

/// The w of `w = 1`, unless that sets a commutator or binds a name.
fn relator<'l>(line: &'l str, scope: &Scope) -> Option<&'l str> {
    let Some(EquationKind::Other(sign)) = scope.equation(line) else {
        return None;
    };
    let word = line[..sign.start].trim();
    (is_the_identity(&line[sign.end..]) && scope.understands(word) && !scope.is_no_word(word))
        .then_some(word)
}

fn is_the_identity(text: &str) -> bool {
    matches!(text.trim(), "1" | "id")
}

impl Meaning {
    /// While a relation is being edited the line is its word, with or without `= 1`.
    pub fn of_an_edit(line: &str, replaced: &str) -> Meaning {
        let line = line.trim().trim_end_matches(';');
        let word = match line.split_once('=') {
            Some((word, right)) if is_the_identity(right) => word.trim(),
            Some(_) => {
                return Meaning::Refused(
                    Problem::new("a relation is written as w = 1")
                        .help("write a = b as a*b^-1 = 1"),
                );
            }
            None => line,
        };
        Meaning::Relator {
            word: word.into(),
            replaced: Some(replaced.into()),
        }
    }

    /// `k = 3` gives the parameter k a value, where another name would be bound.
    pub fn of_a_parameter(line: &str, preset: &Preset) -> Option<Meaning> {
        let (name, value) = line.split_once('=')?;
        let name = name.trim_end_matches(':').trim();
        preset
            .family
            .as_ref()?
            .place_of(name)
            .filter(|_| !value.starts_with('='))?;
        Some(Meaning::SetValue(name.into()))
    }

    /// `words` is what the focused panel does with a word.
    pub fn of(line: &str, words: WordUse, scope: &Scope, store: &Store) -> Meaning {
        let bare = line.trim().trim_end_matches(';');
        let command = COMMANDS.iter().find(|(name, ..)| *name == bare);
        if let Some(&(_, command, label)) = command.filter(|_| !scope.binds(bare)) {
            return Meaning::Command(command, label);
        }
        // `save mine` and `collect g2*g1` are no mathematics, but their meaning is plain.
        match bare
            .split_once(' ')
            .filter(|(verb, _)| !scope.binds(verb) && scope.equation(line).is_none())
        {
            Some(("save", name)) => return Meaning::SaveAs(name.trim().into()),
            Some(("collect" | "trace", word)) => return Meaning::Collect(word.trim().into()),
            _ => {}
        }
        let asked = bare.strip_prefix("help ").filter(|_| !scope.binds("help"));
        if let Some(topic) = asked.or(bare.strip_prefix('?')) {
            return Meaning::Help(topic.trim().into());
        }
        let is_an_answer = matches!(words, WordUse::Reply | WordUse::Answer);
        if let Some(word) = relator(bare, scope).filter(|_| !is_an_answer) {
            return Meaning::Relator {
                word: word.into(),
                replaced: None,
            };
        }
        if Store::is_code_or_family(bare)
            || !is_a_calculation(line, scope) && store.names_a_group(line)
        {
            return Meaning::Open;
        }
        match scope.equation(line) {
            Some(EquationKind::Constant(triple)) => Meaning::SetConstant(triple),
            Some(EquationKind::NoSuchConstant(problem)) => Meaning::Refused(problem),
            Some(EquationKind::Relation) => Meaning::SetRelation,
            Some(EquationKind::Other(_)) if words == WordUse::Reply => Meaning::Use(words),
            Some(EquationKind::Other(sign)) => {
                Meaning::Compare(format!("{}=={}", &line[..sign.start], &line[sign.end..]))
            }
            Some(EquationKind::Naming) if words == WordUse::Reply => Meaning::Use(words),
            None if words == WordUse::Reply => Meaning::Use(words),
            Some(EquationKind::Naming) => Meaning::Use(WordUse::Calculate),
            None if bare.contains(';') || words != WordUse::Calculate && scope.is_no_word(line) => {
                Meaning::Use(WordUse::Calculate)
            }
            None => Meaning::Use(words),
        }
    }

    pub fn label(&self) -> Math {
        Math::text(match self {
            Meaning::Use(WordUse::Calculate) => "calculate",
            Meaning::Use(WordUse::Collect) | Meaning::Collect(_) => "collect",
            Meaning::SaveAs(_) => "save as",
            Meaning::Use(WordUse::Answer | WordUse::Reply) => "answer",
            Meaning::SetConstant(triple) => return Math::text("set ") + Atom::Constant(*triple),
            Meaning::SetValue(name) => return Math::text("set ") + Atom::Name(name.clone()),
            Meaning::Refused(_) => "set",
            Meaning::SetRelation => "set the relation",
            Meaning::Relator { replaced: None, .. } => "add the relation",
            Meaning::Relator { .. } => "change the relation",
            Meaning::Compare(_) => "compare with ==",
            Meaning::Open => "open",
            Meaning::Command(_, label) => label,
            Meaning::Help(_) => "help",
        })
    }
}
