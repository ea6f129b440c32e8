//! Copying or saving what a panel shows.

use std::path::PathBuf;

use super::form::Form;
use super::menu::Menu;
use super::question::Question;
use super::saving::confirm_overwriting;
use crate::base::problem::Problem;
use crate::formats::preset::{expand_home, write_atomically};
use crate::report::{FOR_AMSMATH, GroupFormat, GroupReport};
use crate::tui::component::{Effect, Effects, Export, Exports};
use crate::tui::context::Context;

pub fn menu(offered: Result<Option<Exports>, Problem>, context: &Context) -> Effects {
    let Exports {
        subject,
        mut formats,
    } = match offered {
        Ok(exports) => exports.unwrap_or_else(|| of_the_group(context)),
        Err(obstacle) => return Effect::complain(obstacle.on_one_line()),
    };
    formats.extend(handouts(context, false));
    formats.extend(handouts(context, true));
    let labels = formats
        .iter()
        .map(|export| format!("{:<10}{}", export.about.name, export.about.help))
        .collect();
    let to_save = formats.clone();
    let menu = Menu::new(
        format!("Export the {subject}"),
        labels,
        "copy",
        move |choice| {
            let export = formats[choice].clone();
            Effect::begin(None, move |budget| {
                Ok(Effect::copy((export.write)(budget)?, "the export"))
            })
        },
    );
    Effect::open(menu.saving(move |choice| ask_for_a_file(to_save[choice].clone())))
}

pub fn copy_latex(offered: Result<Option<Exports>, Problem>, context: &Context) -> Effects {
    let Exports { subject, formats } = match offered {
        Ok(exports) => exports.unwrap_or_else(|| of_the_group(context)),
        Err(obstacle) => return Effect::complain(obstacle.on_one_line()),
    };
    let latex = formats
        .into_iter()
        .find(|export| export.about.name == FOR_AMSMATH.name);
    latex.map_or(Vec::new(), |export| {
        Effect::begin(None, move |budget| {
            let mut effects = Effect::copy((export.write)(budget)?, subject);
            // The first lines of the code are comments, which would tell nothing.
            if let Some(Effect::Say(notice)) = effects.first_mut() {
                *notice =
                    format!("Copied the {subject} as LaTeX, for a document that uses amsmath.");
            }
            Ok(effects)
        })
    })
}

/// The sheet with blanks is offered only if something on it would be blank.
fn handouts(context: &Context, blanks: bool) -> Vec<Export> {
    let (preset, generators) = (
        context.document.truthful_preset(),
        context.document.generators().to_vec(),
    );
    if blanks && preset.parts().is_empty() {
        return Vec::new();
    }
    let subject = if blanks { "sheet" } else { "handout" };
    let mut exports = Exports::of(subject, move |format, budget| {
        crate::report::handout(&preset, &generators, format, blanks, budget)
    });
    for export in exports.formats.iter_mut().filter(|_| blanks) {
        export.about.help = "The students' sheet: the handout with blanks";
    }
    exports.formats
}

fn of_the_group(context: &Context) -> Exports {
    let (preset, generators) = (
        context.document.truthful_preset(),
        context.document.generators().to_vec(),
    );
    Exports::of("group", move |format: GroupFormat, budget| {
        format.written(
            &GroupReport {
                preset: &preset,
                in_ascii: false,
                generators: &generators,
            },
            budget,
        )
    })
}

fn ask_for_a_file(export: Export) -> Effects {
    Effect::open(Form::single(
        "Save to the file",
        &export.file_name.clone(),
        move |name, _| {
            let path = expand_home(name);
            let writing = write(export.clone(), path.clone());
            Ok(if path.exists() {
                confirm_overwriting(&path, "already exists", writing)
            } else {
                writing
            })
        },
    ))
}

fn write(export: Export, path: PathBuf) -> Effects {
    Effect::begin(None, move |budget| {
        let written = (export.write)(budget).and_then(|text| {
            budget.poll()?;
            write_atomically(&path, text.as_bytes()).map_err(Problem::new)
        });
        Ok(match written {
            Ok(()) => Effect::say(format!("Wrote {}", path.display())),
            Err(problem) if problem.is_limit() => return Err(problem),
            Err(problem) => Effect::open(Question::new(
                "Not written",
                format!("Cannot write {}: {}", path.display(), problem.on_one_line()),
            )),
        })
    })
}
