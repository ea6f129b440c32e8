//! Saving, and the questions that keep work from being lost.

use std::path::{Path, PathBuf};

use super::form::{Form, required};
use super::question::Question;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::formats::preset::{Hazard, Preset, Store};
use crate::tui::component::{Effect, Effects, Intent};
use crate::tui::context::Context;
use crate::tui::document::Edit;
use crate::tui::memory;

pub fn confirm(intent: Intent, is_exporting: bool, context: &Context) -> Effects {
    let is_quitting = matches!(intent, Intent::Quit);
    let (verb, discard) = match intent {
        Intent::Quit => ("Quit", "quit anyway"),
        Intent::Back => ("Go back", "go back anyway"),
        Intent::Open(_) | Intent::Restore(..) => ("Open another", "open anyway"),
    };
    let proceed = vec![Effect::Proceed(intent.clone())];
    let export = if is_quitting && is_exporting {
        "An export has not finished. "
    } else {
        ""
    };
    let question = if context.document.is_modified() {
        let text = format!(
            "{export}There are unsaved changes in \"{}\". {verb} and discard them?",
            context.document.title()
        );
        Question::new("Unsaved changes", text)
            .answer('s', "save first", save(Some(intent), context))
            .answer('y', discard, proceed)
    } else if !export.is_empty() {
        Question::new("Still working", format!("{export}Quit without it?"))
            .answer('y', discard, proceed)
    } else {
        return proceed;
    };
    Effect::open(question.answer('n', "stay", Vec::new()))
}

/// The file that the preset came from, unless that is read-only.
fn writable_origin<'c>(context: &Context<'c>) -> Option<&'c Path> {
    let path = &*context.document.origin.as_ref()?.path;
    let is_read_only = path
        .metadata()
        .is_ok_and(|found| found.permissions().readonly());
    (!is_read_only).then_some(path)
}

pub fn save(then: Option<Intent>, context: &Context) -> Effects {
    match writable_origin(context) {
        Some(path) => save_to(path.into(), then, context),
        None => ask_where(None, then, context),
    }
}

pub fn ask_where(typed: Option<String>, then: Option<Intent>, context: &Context) -> Effects {
    let preset = context.document.truthful_preset();
    let words = (context.document.preset().name)
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    let slug = words.take(6).collect::<Vec<_>>().join("-").to_lowercase();
    let file = match writable_origin(context) {
        Some(path) => path.display().to_string(),
        // A name that was given to another group would make a misleading file name.
        None if slug.is_empty() || preset.name != context.document.preset().name => {
            "my-group".into()
        }
        None if Store::is_built_in(&slug) || context.document.origin.is_some() => {
            format!("my-{slug}")
        }
        None => slug,
    };
    let file = typed.unwrap_or(file);
    let fields = [
        ("File", &*file),
        ("Name", &preset.name),
        ("Description", &preset.description),
    ];
    let form = Form::new("Save as", &fields, move |texts, context| {
        if Store::is_built_in(required(texts[0])?) {
            return Err(Problem::new("a built-in preset has that name"));
        }
        let before = &**context.document.preset();
        let preset = Preset {
            name: texts[1].into(),
            description: texts[2].into(),
            ..before.clone()
        };
        let edit = (preset != *before).then(|| Effect::Edit(Edit::Preset(preset.into())));
        Ok(edit
            .into_iter()
            .chain(save_to(
                context.store.target(texts[0]),
                then.clone(),
                context,
            ))
            .collect())
    });
    Effect::open(form.remarking(|texts, context| {
        format!("Saves to {}", context.store.target(texts[0]).display())
    }))
}

fn save_to(path: PathBuf, then: Option<Intent>, context: &Context) -> Effects {
    let write = vec![Effect::Write {
        path: path.clone(),
        then,
    }];
    let warning = match Hazard::of(&path, context.document.origin.as_ref()) {
        None => return write,
        Some(Hazard::AnotherFile) => "already exists",
        Some(Hazard::ChangedOnDisk) => "has changed on disk since it was opened",
        Some(Hazard::CommentsLost) => "has comments, which saving would remove",
    };
    confirm_overwriting(&path, warning, write)
}

pub fn confirm_overwriting(path: &Path, warning: &str, write: Effects) -> Effects {
    let question = Question::new(
        "Overwrite?",
        format!("{} {warning}. Overwrite it?", path.display()),
    );
    Effect::open(
        question
            .answer('n', "keep the file", Vec::new())
            .answer('y', "overwrite", write),
    )
}

pub fn offer_rescued_work(store: &Store) -> Effects {
    let readable = |path: PathBuf| {
        Some((
            Store::default().load_file(&path, &Budget::default()).ok()?,
            path,
        ))
    };
    let Some((loaded, path)) = memory::rescued(store).into_iter().find_map(readable) else {
        return Vec::new();
    };
    let text = format!(
        "nilscope ended with unsaved work on {}. Restore it?",
        loaded.preset.title()
    );
    let question = Question::new("Recover", text)
        .answer(
            'y',
            "restore",
            vec![Effect::Proceed(Intent::Restore(
                path.clone(),
                loaded.into(),
            ))],
        )
        .answer('d', "discard", vec![Effect::DiscardRescue(path)]);
    Effect::open(question.answer('n', "not now", Vec::new()).unbidden())
}
