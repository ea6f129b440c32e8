//! The preset's name, its description and the names of its generators.

use super::form::Form;
use crate::base::problem::Problem;
use crate::base::text::{counted, quoted};
use crate::formats::preset::Preset;
use crate::language::expr::check_name;
use crate::tui::component::{Effect, Effects};
use crate::tui::context::Context;
use crate::tui::document::Edit;

pub fn form(context: &Context) -> Effects {
    let preset = context.document.preset();
    let (name, description) = (context.document.name(), context.document.description());
    let fields = [
        ("Name", &*name),
        ("Description", &description),
        ("Generators", &preset.generators.join(", ")),
    ];
    let form = Form::new("Rename", &fields, |texts, context| {
        let before = &**context.document.preset();
        let mut preset = Preset {
            name: texts[0].into(),
            description: texts[1].into(),
            generators: generators(texts[2], before)?,
            ..before.clone()
        };
        // The relations must not lose their generators, nor pass to others of the same name.
        let is_renamed = |(place, name): (usize, &String)| {
            preset.generators.get(place) != Some(name) && before.factors_out_with(name)
        };
        if before.generators.iter().enumerate().any(is_renamed) {
            preset.modulo = before.plain_modulo();
        }
        let edit = (preset != *before).then(|| Effect::Edit(Edit::Preset(preset.into())));
        Ok(Vec::from_iter(edit))
    });
    Effect::open(form.hinting("Generators: names such as x, y, z. Those left out stay g4, g5, …"))
}

fn generators(list: &str, preset: &Preset) -> Result<Vec<String>, Problem> {
    let length = preset.presentation.length();
    let mut names: Vec<String> = Vec::new();
    for (number, name) in (1..).zip(list.split([',', ' ']).filter(|name| !name.is_empty())) {
        if name != format!("g{number}") {
            check_name(name).map_err(Problem::new)?;
        }
        let elements = preset.elements.iter().map(|element| &element.name);
        if names.iter().chain(elements).any(|taken| taken == name) {
            return Err(Problem::new(format!(
                "{} is already the name of a generator or an element",
                quoted(name)
            )));
        }
        names.push(name.into());
    }
    if names.len() > length {
        return Err(Problem::new(format!(
            "this group has only {}",
            counted(length, "generator")
        )));
    }
    if !names.is_empty() {
        names.extend((names.len() + 1..=length).map(|number| format!("g{number}")));
    }
    Ok(names)
}
