//! `--set`, and how a command opens its group: as a family, or with integers.

use std::io::Write;

use super::Failure;
use super::arguments::ReportFormat;
use super::commands::{Commands, Done, with_verdict};
use crate::base::problem::Problem;
use crate::base::text::quoted;
use crate::formats::preset::{Loaded, Preset};
use crate::groups::parametric::{FamilyVerdict, Parameter, Parametric};
use crate::groups::presentation::parse_integer;
use crate::language::notation::Dialect;
use crate::language::parameters::{admitted, as_letter};
use crate::report::{self, GroupFormat, OutputFormat};

/// The words after `--set`, each of which may be a list such as `k=2,m=3`.
pub fn values(words: &[String]) -> Result<Vec<Parameter>, Problem> {
    let mut values: Vec<Parameter> = Vec::new();
    for word in words.iter().flat_map(|word| word.split(',')) {
        let during = |problem: Problem| problem.during(format!("--set {}", quoted(word)));
        let Some((name, value)) = word.split_once('=') else {
            return Err(during(Problem::new(
                "write a name and its value, as in k=2",
            )));
        };
        let (name, value) = (
            name.trim().to_string(),
            parse_integer(value).and_then(admitted).map_err(during)?,
        );
        let new = Parameter { name, value };
        if values
            .iter()
            .any(|own| own.is_called(&new.name) || new.is_called(&own.name))
        {
            return Err(during(Problem::new("this parameter is set twice")));
        }
        values.push(new);
    }
    Ok(values)
}

/// Each value must be for a parameter of at least one of the groups.
pub fn set(values: &[Parameter], groups: &mut [&mut Loaded]) -> Result<(), Problem> {
    let names = Vec::from_iter(
        groups
            .iter()
            .flat_map(|loaded| loaded.preset.parameters())
            .map(|own| own.name.clone()),
    );
    for Parameter { name, value } in values {
        let mut is_used = false;
        groups
            .iter_mut()
            .for_each(|loaded| is_used |= loaded.set(name, value));
        if !is_used {
            let help = match names.is_empty() {
                true => "a group with a parameter looks like 3:t123=k".into(),
                false => format!("the parameters are {}", names.join(", ")),
            };
            return Err(
                Problem::new(format!("--set: there is no parameter {}", quoted(name))).help(help),
            );
        }
    }
    Ok(())
}

/// A note that cannot be shown is no reason to withhold the result.
pub fn note(text: &str) {
    let _ = writeln!(std::io::stderr(), "note: {}", Dialect::Ascii.prose(text));
}

/// Says where the format holds more or less about the parameters than the source did.
pub fn exported(loaded: Loaded, format: GroupFormat) -> Preset {
    let mut names = loaded.preset.parameters().iter().map(|own| &own.name);
    match format.about().name {
        "code" if names.any(|name| as_letter(name).as_ref() != Some(name)) => {
            note("a share code cannot declare names, so it has p1, p2, ... for the long ones")
        }
        "yaml" | "long-code" if !loaded.unvalued.is_empty() => note(&format!(
            "a preset holds a value for each parameter, and 1 is taken for {}",
            loaded.unvalued.join(", ")
        )),
        _ => {}
    }
    loaded.preset
}

impl Commands<'_> {
    /// The group as it was given, before `--set`.
    pub fn read(&self, name: &str) -> Result<Loaded, Problem> {
        let loaded = super::source::load(&self.store, name, &self.budget.renewed())?;
        loaded.notes.iter().for_each(|text| note(text));
        Ok(loaded)
    }

    /// The parameters that `--set` leaves are in `preset.family`.
    pub fn loaded(&self, name: &str) -> Result<Loaded, Problem> {
        let mut loaded = self.read(name)?;
        set(self.store.options.values, &mut [&mut loaded])?;
        Ok(loaded)
    }

    /// Takes the preset's values with a note, or refuses if it has none.
    pub fn integers(&self, mut loaded: Loaded) -> Result<Preset, Problem> {
        if let Some(text) = loaded.take_values()? {
            note(&format!("{text}; --set gives other values"));
        }
        Ok(loaded.preset)
    }

    pub fn check_family(&mut self, family: &Parametric, format: ReportFormat) -> Done {
        let verdict = family.verdict(&self.budget)?;
        let printed = match format {
            ReportFormat::Text => self.print_lines(report::family_verdict_lines(family, &verdict)),
            ReportFormat::Json => self.print(&report::family_verdict_json(family, &verdict)),
        };
        match verdict {
            FamilyVerdict::Always(_) => printed,
            _ => with_verdict(printed, Failure::Inconsistent(None)),
        }
    }
}
