//! Where presets are kept, and what the name of a group means.

use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use include_dir::{Dir, include_dir};

use super::file::{is_foreign, is_gap, is_yaml, read_bytes};
use super::{Preset, SourceFile, long_code};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::base::text::{escape_controls, nearest, quoted};
use crate::formats::relations::{GivenGenerator, Options};
use crate::formats::{input, law, lie, matrices};
use crate::groups::parametric::Parameter;
use crate::groups::presentation::{FAMILIES, Family, FamilyError, Presentation};
use crate::language::expr::{NewGroup, PresetLibrary, cover_in, split_modulo};
use crate::language::parameters;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/presets");

/// The presets that an expression may name. The user's own are left out, since it never opens a file.
#[derive(Debug)]
pub(super) struct BuiltInPresets;

impl PresetLibrary for BuiltInPresets {
    fn group(&self, name: &str) -> Option<NewGroup> {
        let file = BUILT_IN.get_file(format!("{name}.yaml"))?;
        let budget = &Budget::default();
        let preset = built_in(file, budget).ok()?.preset;
        Some(match preset.modulo.is_empty() {
            true => preset.presentation.into(),
            false => (&preset.group(budget).ok()?.ok()?).into(),
        })
    }
}

#[derive(Clone, Debug, Default)]
pub struct Store {
    /// The user's own presets. Without a home folder there is none.
    pub personal: Option<PathBuf>,
    /// History and unsaved work.
    pub state: Option<PathBuf>,
    /// The options with which `load` opens a group.
    pub options: Options,
}

#[derive(Clone, Debug)]
pub struct Loaded {
    pub preset: Preset,
    pub origin: Option<SourceFile>,
    /// What was assumed, lost or found wanting on the way in.
    pub notes: Vec<String>,
    /// The lines for the calculator that a transcript has brought.
    pub questions: Vec<String>,
    /// The named elements that stand for the author's generators.
    pub given: Vec<GivenGenerator>,
    /// Whether `Options::torsion` might give a larger group.
    pub dropped_torsion: bool,
    /// The parameters to which the source gave no value. They start at 1.
    pub unvalued: Vec<String>,
    /// The parameters that have given way to their values.
    pub settled: Vec<Parameter>,
}

impl Loaded {
    pub fn unsaved(preset: Preset) -> Self {
        Loaded {
            preset,
            origin: None,
            notes: Vec::new(),
            questions: Vec::new(),
            given: Vec::new(),
            dropped_torsion: false,
            unvalued: Vec::new(),
            settled: Vec::new(),
        }
    }

    /// For a source that has no way to give values.
    pub(super) fn without_values(preset: Preset) -> Self {
        Loaded {
            unvalued: preset
                .parameters()
                .iter()
                .map(|own| own.name.clone())
                .collect(),
            ..Loaded::unsaved(preset)
        }
    }
}

#[derive(Clone, Debug)]
pub struct StoredPreset {
    pub name: String,
    /// The file, for a personal preset.
    pub path: Option<PathBuf>,
    pub content: Result<Loaded, Problem>,
}

impl StoredPreset {
    pub fn is_in_the_course(&self) -> bool {
        self.path.is_none() && self.name.starts_with("course-")
    }
}

fn stem(path: &Path) -> String {
    escape_controls(&path.file_stem().unwrap_or_default().to_string_lossy())
}

impl Store {
    pub fn of_user() -> Self {
        let Ok(folders) = etcetera::choose_base_strategy() else {
            return Store::default();
        };
        Store {
            options: Options::default(),
            personal: Some(folders.config_dir().join("nilscope").join("presets")),
            state: Some(
                folders
                    .state_dir()
                    .unwrap_or_else(|| folders.data_dir())
                    .join("nilscope"),
            ),
        }
    }

    pub fn is_built_in(name: &str) -> bool {
        BUILT_IN.contains(format!("{name}.yaml"))
    }

    fn personal_files(&self) -> Vec<PathBuf> {
        let listing = self
            .personal
            .iter()
            .filter_map(|folder| folder.read_dir().ok())
            .flatten()
            .flatten();
        let mut paths: Vec<_> = listing.map(|entry| entry.path()).collect();
        paths.retain(|path| path.is_file() && (is_yaml(path) || is_gap(path) || is_foreign(path)));
        paths.sort();
        paths
    }

    /// The course, the other built-in presets by length, then the user's own, broken ones included.
    pub fn entries(&self, budget: &Budget) -> Vec<StoredPreset> {
        let built_in = |file: &include_dir::File| StoredPreset {
            name: stem(file.path()),
            path: None,
            content: built_in(file, budget),
        };
        let mut entries: Vec<StoredPreset> = BUILT_IN.files().map(built_in).collect();
        let length = |entry: &StoredPreset| {
            entry
                .content
                .as_ref()
                .map_or(0, |loaded| loaded.preset.presentation.length())
        };
        entries.sort_by_key(|entry| {
            (
                if entry.is_in_the_course() {
                    0
                } else {
                    length(entry)
                },
                entry.name.clone(),
            )
        });
        let own = |path: &PathBuf| StoredPreset {
            name: stem(path),
            path: Some(path.clone()),
            content: Store::default().load_file(path, &budget.brief()),
        };
        entries.extend(self.personal_files().iter().map(own));
        entries
    }

    /// A long code, a share code, a family, a preset's name or a path, tried in that order. All but
    /// the first may end in `/<…>`.
    pub fn load(&self, name: &str, budget: &Budget) -> Result<Loaded, Problem> {
        let (trimmed, unsaved) = (name.trim(), Loaded::unsaved);
        if long_code::recognises(name) {
            return long_code::read(name, budget);
        }
        if cover_in(trimmed).is_some() && !expand_home(name).exists() {
            let (cover, words) =
                split_modulo(trimmed).map_err(|p| p.located("the quotient", trimmed, 1))?;
            return Ok(self.load(cover, budget)?.modulo(words, self.options.values));
        }
        if is_share_code(trimmed) {
            if let Ok(presentation) = Presentation::from_share_code(trimmed) {
                return Ok(unsaved(Preset::bare(presentation)));
            }
            let family = parameters::from_share_code(trimmed, budget)
                .map_err(|p| p.located("the share code", trimmed, 1))?;
            let mut preset = Preset::bare(family.current());
            preset.family = family.pruned();
            return Ok(Loaded::without_values(preset));
        }
        let is_text = trimmed.contains('\n')
            || trimmed.contains(['<', '⟨']) && trimmed.contains(['|', '∣', ':', ';'])
            || trimmed.contains("\\langle")
            || trimmed.starts_with("[[")
            || law::recognises(trimmed)
            || matrices::recognises(trimmed)
            || lie::recognises(trimmed)
            || trimmed.ends_with(';');
        if is_text && !Path::new(name).exists() {
            let loaded = Loaded::from_bytes(
                name.as_bytes(),
                "the given text".as_ref(),
                self.options,
                budget,
            )?;
            return Ok(Loaded {
                origin: None,
                ..loaded
            });
        }
        if let Some(file) = BUILT_IN
            .files()
            .find(|file| stem(file.path()).eq_ignore_ascii_case(trimmed))
        {
            return built_in_with(file, self.options, budget);
        }
        let personal = self.personal_files();
        if let Some(path) = personal.iter().find(|path| stem(path) == trimmed) {
            return self.load_file(path, budget);
        }
        let path = expand_home(name);
        match trimmed.parse::<Family>() {
            Ok(family) => {
                let presentation = family.presentation().map_err(Problem::new)?;
                Ok(unsaved(Preset {
                    name: family.title(),
                    description: family.description(),
                    ..Preset::bare(presentation)
                }))
            }
            _ if path.exists()
                || path.extension().is_some()
                || name.contains(std::path::is_separator) =>
            {
                self.load_file(&path, budget)
            }
            Err(FamilyError::Unknown) => {
                let names = BUILT_IN
                    .files()
                    .map(|file| stem(file.path()))
                    .chain(personal.iter().map(|path| stem(path)));
                let sizes = trimmed.split_once(':').map(|(_, sizes)| sizes);
                let families = FAMILIES
                    .iter()
                    .map(|f| sizes.map_or(f.example.into(), |sizes| format!("{}:{sizes}", f.name)));
                let names: Vec<String> = names.chain(families).collect();
                Err(Problem::new(format!("there is no preset, family or file {}", quoted(trimmed)))
                    .help("`nilscope list` shows the presets and families; a share code looks like 3:t123=1")
                    .suggest(nearest(trimmed, names.iter().map(String::as_str))))
            }
            Err(error) => Err(Problem::new(format!("{}: {error}", quoted(trimmed)))),
        }
    }

    pub fn is_long_code(text: &str) -> bool {
        long_code::recognises(text)
    }

    /// Whether this begins like a share code or a family, as `3:` and `ut:` do.
    pub fn is_code_or_family(text: &str) -> bool {
        Store::is_long_code(text)
            || text.split_once(':').is_some_and(|(before, after)| {
                let before = before.trim();
                let is_length = !before.is_empty() && before.bytes().all(|b| b.is_ascii_digit());
                !after.starts_with('=') && (is_length || FAMILIES.iter().any(|f| f.name == before))
            })
    }

    /// Whether this looks like a preset's name, a path or a whole group in some format. It reads no file.
    pub fn names_a_group(&self, text: &str) -> bool {
        let text = cover_in(text.trim()).unwrap_or(text.trim());
        let path = expand_home(text);
        let is_path = ["/", "./", "../", "~/"]
            .iter()
            .any(|start| text.starts_with(start))
            || is_yaml(&path)
            || text.contains(['.', '/', '\\']) && path.is_file();
        // One line with a single equation, or with a commutator of commutators, is a calculation.
        let is_whole = text.contains(['\n', '|', '∣', '\\'])
            || text.matches(';').count() > 1
            || text.starts_with(['<', '⟨']) && text.contains([':', ';'])
            || !text.contains(char::is_alphabetic);
        is_path
            || law::recognises(text)
            || is_whole && (input::recognises(text) || super::fields::has_a_field(text))
            || Store::is_built_in(text)
            || self.personal_files().iter().any(|file| stem(file) == text)
    }

    /// For text that is still being typed. Reading a pipe or a device could wait for ever, or
    /// swallow the keyboard.
    pub fn load_unless_a_device(&self, name: &str, budget: &Budget) -> Result<Loaded, Problem> {
        let found = expand_home(cover_in(name.trim()).unwrap_or(name)).metadata();
        if name.contains(['/', '.']) && found.is_ok_and(|found| !found.is_file()) {
            return Err(Problem::new(
                "this is a folder or a device; go on to the name of a file",
            ));
        }
        self.load(name, budget)
    }

    pub fn load_file(&self, path: &Path, budget: &Budget) -> Result<Loaded, Problem> {
        let bytes = read_bytes(path)
            .map_err(|error| Problem::new(format!("cannot read {}: {error}", path.display())))?;
        Loaded::from_bytes(&bytes, path, self.options, budget)
    }

    /// Reads a share code, or whatever a file may hold. Messages call the stream `name`.
    #[cfg(feature = "terminal")]
    pub fn load_stream(
        &self,
        stream: impl std::io::Read,
        name: &str,
        budget: &Budget,
    ) -> Result<Loaded, Problem> {
        let bytes = super::file::read_stream(stream)
            .map_err(|error| Problem::new(format!("cannot read {name}: {error}")))?;
        let loaded = match super::file::decode(&bytes).trim() {
            "" => Err(Problem::new(format!("{name} is empty"))),
            code if is_share_code(code) => self.load(code, budget),
            _ => Loaded::from_bytes(&bytes, name.as_ref(), self.options, budget),
        }?;
        Ok(Loaded {
            origin: None,
            ..loaded
        })
    }

    /// Where a typed name saves to: a bare name among the user's presets, anything else as a path.
    pub fn target(&self, name: &str) -> PathBuf {
        let path = expand_home(name.trim());
        let is_bare = !name.contains(std::path::is_separator) && !is_yaml(&path) && !is_gap(&path);
        match &self.personal {
            Some(folder) if is_bare => folder.join(format!("{}.yaml", name.trim())),
            _ if path.extension().is_none() => path.with_extension("yaml"),
            _ => path,
        }
    }
}

fn is_share_code(text: &str) -> bool {
    text.split_once(':')
        .is_some_and(|(length, _)| length.trim().bytes().all(|b| b.is_ascii_digit()))
}

pub fn expand_home(name: &str) -> PathBuf {
    let in_home = name
        .strip_prefix("~/")
        .and_then(|rest| Some(etcetera::home_dir().ok()?.join(rest)));
    in_home.unwrap_or_else(|| name.into())
}

fn built_in(file: &include_dir::File, budget: &Budget) -> Result<Loaded, Problem> {
    built_in_with(file, Options::default(), budget)
}

fn built_in_with(
    file: &include_dir::File,
    options: Options,
    budget: &Budget,
) -> Result<Loaded, Problem> {
    Loaded::from_bytes(file.contents(), file.path(), options, budget).map(|loaded| Loaded {
        origin: None,
        ..loaded
    })
}
