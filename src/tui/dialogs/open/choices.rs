//! What the open dialog lists, and how each is read.

use std::path::PathBuf;

use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::formats::preset::{Loaded, Store};
use crate::groups::presentation::FAMILIES;

#[derive(Clone, PartialEq, Eq)]
pub enum Source {
    Named(String),
    File(PathBuf),
}

#[derive(Clone)]
pub struct Choice {
    pub name: String,
    pub tag: Tag,
    pub title: String,
    /// The name, title and description, in lower case.
    pub searchable: String,
    pub source: Source,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tag {
    BuiltIn,
    Yours,
    Broken,
    Family,
    Typed,
}

impl Choice {
    pub fn of_text(name: &str, text: &str) -> Self {
        Choice {
            name: name.into(),
            tag: Tag::Typed,
            title: String::new(),
            searchable: String::new(),
            source: Source::Named(text.into()),
        }
    }
}

impl Tag {
    pub fn name(self) -> &'static str {
        match self {
            Tag::BuiltIn => "",
            Tag::Yours => "yours",
            Tag::Broken => "broken",
            Tag::Family => "family",
            Tag::Typed => "typed",
        }
    }
}

pub fn listing(store: &Store, budget: &Budget) -> Vec<Choice> {
    let presets = store.entries(budget).into_iter().map(|entry| {
        let about = entry
            .content
            .as_ref()
            .map(|loaded| format!("{} {}", loaded.preset.title(), loaded.preset.description));
        let tag = match (&about, &entry.path) {
            (Err(_), _) => Tag::Broken,
            (_, Some(_)) => Tag::Yours,
            _ => Tag::BuiltIn,
        };
        let searchable = format!("{} {}", entry.name, about.unwrap_or_default()).to_lowercase();
        Choice {
            title: entry
                .content
                .map_or(String::new(), |loaded| loaded.preset.title()),
            source: entry
                .path
                .map_or(Source::Named(entry.name.clone()), Source::File),
            name: entry.name,
            tag,
            searchable,
        }
    });
    let families = FAMILIES.iter().map(|family| Choice {
        name: family.example.into(),
        tag: Tag::Family,
        title: family.meaning.into(),
        searchable: format!("{} {}", family.example, family.meaning).to_lowercase(),
        source: Source::Named(family.example.into()),
    });
    presets.chain(families).collect()
}

pub fn load(source: &Source, store: &Store, budget: &Budget) -> Result<Loaded, Problem> {
    match source {
        Source::File(path) => store.load_file(path, budget),
        Source::Named(name) => store.load_unless_a_device(name, budget),
    }
}
