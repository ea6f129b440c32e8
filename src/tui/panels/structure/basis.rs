//! Moving to another basis, as one edit.

use crate::groups::classify::{classify, scrambled};
use crate::groups::group::Group;
use crate::language::notation::Math;
use crate::report::{basis_lines, no_canonical_form};
use crate::tui::component::{Effect, Effects};
use crate::tui::context::Context;
use crate::tui::dialogs::page::Page;
use crate::tui::document::Edit;

/// The largest multiplier in a random basis: the constants should stay readable.
const MIXING: i64 = 2;
const AFTERWARDS: &str = "Named elements and subgroups keep their meaning. Other lines and walkthroughs are read in the new generators. Space u undoes this.";

#[derive(Clone, Copy)]
pub enum Choice {
    Canonical,
    Random,
}

pub fn change(choice: Choice, context: &Context) -> Effects {
    let (Ok(group), Ok(worksheet)) = (
        context.analysis.group().cloned(),
        context.analysis.worksheet.get().cloned(),
    ) else {
        return Effect::complain("The calculator is still working.");
    };
    let document = context.document;
    let (preset, lines, generators) = (
        document.preset().clone(),
        document.lines().clone(),
        document.generators().to_vec(),
    );
    Effect::begin(Some(document.revision()), move |budget| {
        let (title, new) = match choice {
            Choice::Random => (
                "Another basis",
                scrambled(&group, MIXING, &mut fastrand::Rng::new(), budget)?,
            ),
            Choice::Canonical => match classify(&group, budget)? {
                found if !found.is_canonical => return Err(no_canonical_form(&found)),
                found if found.form.presentation == preset.presentation => {
                    return Ok(Effect::say("This is the canonical form already."));
                }
                found => ("The canonical form", found.form),
            },
        };
        let old = new.inverse(&group, budget)?;
        let carried = worksheet.carried(
            &lines,
            &Group::consistent(&new.presentation, budget)?,
            &old,
            budget,
        )?;
        let map = [
            basis_lines(&new, &old, &generators),
            vec![Math::default(), Math::text(AFTERWARDS)],
        ]
        .concat();
        let edit = Effect::Edit(Edit::Basis(new.presentation, carried));
        Ok([edit]
            .into_iter()
            .chain(Effect::open(Page::new(title, map)))
            .collect())
    })
}
