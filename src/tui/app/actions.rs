//! The one list of actions, and what those that work everywhere do.

use super::{App, Ending};
use crate::base::limits::Budget;
use crate::language::notation::Math;
use crate::tui::action::{ActionId, Offer, offers};
use crate::tui::analysis::Status;
use crate::tui::component::{Effect, Effects, Intent, Request, WordUse};
use crate::tui::dialogs::finder::Finder;
use crate::tui::dialogs::open::{Browser, Purpose};
use crate::tui::dialogs::page::Page;
use crate::tui::dialogs::{about, diagnosis, export, saving, walkthroughs};
use crate::tui::document::{Document, Edit};
use crate::tui::global::{ACTIONS, Global};
use crate::tui::jobs::Order;
use crate::tui::keys::Key;
use crate::tui::layout::PanelId;
use crate::tui::lesson::{delete_exercise, edit_exercise};
use crate::tui::prompt::Meaning;
use crate::tui::tour::Tour;
use crate::tui::{FIRST_PRESET, change};

impl App {
    fn offers_of(&self, panel: PanelId) -> Vec<Offer> {
        self.panel(panel).offers(&self.shared.context_of(panel))
    }

    pub(super) fn global_offers(&self) -> Vec<Offer> {
        offers(None, ACTIONS, |command| self.can(command))
    }

    /// The focused panel's actions, and then those that work everywhere.
    pub(super) fn offers_here(&self) -> Vec<Offer> {
        [
            self.offers_of(self.shared.focus.panel),
            self.global_offers(),
        ]
        .concat()
    }

    /// Those, and then the other panels'.
    pub fn all_offers(&self) -> Vec<Offer> {
        let others = PanelId::ALL
            .into_iter()
            .filter(|panel| *panel != self.shared.focus.panel);
        let mut all = self.offers_here();
        all.extend(others.flat_map(|panel| self.offers_of(panel)));
        all
    }

    /// Says whether the key is the short cut of an action.
    pub(super) fn take_shortcut(&mut self, key: Key) -> bool {
        if matches!(key, Key::Char(_)) {
            return false;
        }
        let mut meant = match self.dialogs.is_empty() {
            true => self.all_offers(),
            false => self.global_offers(),
        };
        meant.retain(|offer| offer.wording.shortcut == Some(key));
        let is_typed =
            !self.prompt.is_empty() && self.prompt.meaning() == &Meaning::Use(WordUse::Calculate);
        match meant.iter().find(|offer| offer.works).or(meant.first()) {
            // The calculator's short cuts speak of the typed line, so that is entered first.
            Some(offer) if is_typed && offer.id.panel == Some(PanelId::Calculator) => {
                self.submit();
                self.awaiting = self.prompt.is_empty().then_some(offer.id);
            }
            Some(offer) if offer.works || self.dialogs.is_empty() => self.perform(offer.id),
            _ => return false,
        }
        true
    }

    pub(super) fn perform(&mut self, ActionId { panel, place }: ActionId) {
        let Some(id) = panel else {
            return self.obey(ACTIONS[place].command);
        };
        let Offer { works, wording, .. } = self.offers_of(id)[place];
        let effects = match works {
            true => self.panels[id as usize].perform_at(place, &self.shared.context_of(id)),
            false => Effect::complain(format!("\"{}\" does not apply now.", wording.name)),
        };
        // An action without effects has changed its own panel, which should then be seen.
        if effects.is_empty() {
            self.go_to(id);
        }
        self.carry_out(effects);
    }

    /// The focus never goes unasked to where digits, `+` and `-` mean something else.
    pub(super) fn go_to(&mut self, panel: PanelId) {
        self.uncover();
        match panel.turns_constants() {
            true => self.shared.focus.reveal(panel),
            false => self.shared.focus.move_to(panel),
        }
    }

    fn can(&self, command: Global) -> bool {
        let (document, analysis) = (&self.shared.document, &self.shared.analysis);
        match command {
            Global::Interrupt | Global::Suspend => true,
            Global::Raise => self.pool.has_run_out(),
            Global::Resume => self.pool.can_resume(),
            _ if !self.dialogs.is_empty() => false,
            Global::Back => !self.parents.is_empty(),
            Global::Lesson => !document.preset().parts().is_empty(),
            Global::EditExercise | Global::DeleteExercise => {
                self.lesson.exercise(&self.context()).is_some()
            }
            Global::Undo => document.can_undo(),
            Global::Redo => document.can_redo(),
            Global::Recall => self.prompt.last_line().is_some(),
            Global::Names => !document.preset().generators.is_empty(),
            Global::Diagnose | Global::ShowOverlap => {
                matches!(analysis.verdict(), Status::Inconsistent(_))
            }
            Global::Repair => analysis
                .diagnosis()
                .is_some_and(|found| !found.repairs.is_empty()),
            _ => true,
        }
    }

    pub(super) fn obey(&mut self, command: Global) {
        let top = self.dialogs.last();
        match command {
            Global::Diagnose | Global::Repair | Global::Back | Global::Lesson
                if !self.can(command) =>
            {
                self.carry_out(Effect::complain("That does not apply now."))
            }
            Global::Zoom => self.shared.focus.is_zoomed ^= true,
            Global::Names => self.shared.document.shows_names ^= true,
            Global::Undo => self.retrace(Document::undo, "Undone", "Nothing to undo."),
            Global::Redo => self.retrace(Document::redo, "Redone", "Nothing to redo."),
            Global::Interrupt if top.is_none() && !self.prompt.is_empty() => self.prompt.clear(),
            Global::Interrupt if self.pool.is_busy() => self.pool.order = Some(Order::Cancel),
            // A second Ctrl-C quits at once, and still loses nothing.
            Global::Interrupt if top.is_some_and(|top| top.is_about_quitting()) => {
                self.ending = Some(Ending::Abandoned)
            }
            Global::Resume => self.pool.order = Some(Order::Resume),
            Global::Raise => {
                self.pool.order = Some(Order::Raise);
                // A notice would hide the answer that the typed line is waiting for.
                if self.prompt.is_empty() {
                    let factor = self.pool.factor().saturating_mul(10);
                    let notice =
                        format!("The budget is now {factor} times the usual. Esc cancels work.");
                    self.carry_out(Effect::say(notice));
                }
            }
            Global::Suspend => {
                self.wants_to_suspend = true;
                self.carry_out(Effect::say(
                    "Ctrl-Z suspends. To undo, press Space and then u.",
                ));
            }
            Global::Tour => self.begin_the_tour(),
            Global::Lesson => {
                self.tour = Tour::Off;
                let effects = self.lesson.resume(&self.shared.context());
                self.carry_out(effects);
            }
            _ => self.carry_out(self.effects_of(command)),
        }
    }

    /// For the commands that only read the state.
    fn effects_of(&self, command: Global) -> Effects {
        let context = &self.context();
        let exercise = self.lesson.exercise(context);
        match command {
            Global::Open => Effect::open(Browser::new(Purpose::Open)),
            Global::Save => saving::save(None, context),
            Global::SaveAs => saving::ask_where(None, None, context),
            Global::CopyCode => {
                Effect::copy(context.document.preset().share_code(), "the share code")
            }
            Global::CopyLongCode => Effect::copy(
                context.document.truthful_preset().long_code(),
                "the long code",
            ),
            Global::CopyLatex => export::copy_latex(self.focused().latex(context), context),
            Global::Export => export::menu(self.focused().exports(context), context),
            Global::Walkthroughs => walkthroughs::menu(context),
            Global::EditExercise => {
                exercise.map_or(Vec::new(), |place| edit_exercise(place, context))
            }
            Global::DeleteExercise => {
                exercise.map_or(Vec::new(), |place| delete_exercise(place, context))
            }
            Global::Diagnose => Effect::open(diagnosis::Diagnosis::default()),
            Global::Rename => about::form(context),
            Global::Rational => vec![Effect::Edit(Edit::Rational(
                !context.document.is_rational(),
            ))],
            Global::InFull => {
                let title = format!("{}, in full", context.focus.name());
                Effect::open(Page::new(&title, self.focused().in_full(context)))
            }
            Global::Recall => Effect::begin_line(self.prompt.last_line().unwrap_or(""), ""),
            Global::Find => Effect::open(Finder::new(&self.all_offers())),
            Global::Help => vec![Effect::Help(String::new())],
            Global::ShowOverlap => vec![Effect::Request(Request::Overlap)],
            Global::Repair => diagnosis::repair(0, context).unwrap_or_default(),
            Global::Back => vec![Effect::Intend(Intent::Back)],
            Global::Interrupt | Global::Quit => vec![Effect::Intend(Intent::Quit)],
            _ => Vec::new(),
        }
    }

    /// Takes a step through the undo history, and says what that changed.
    fn retrace(&mut self, step: fn(&mut Document) -> bool, verb: &str, otherwise: &str) {
        let before = self.shared.document.preset().clone();
        if !step(&mut self.shared.document) {
            return self.carry_out(Effect::say(otherwise));
        }
        let change = change::of_preset(&before, self.shared.document.preset());
        self.announce(
            &format!("{verb}: "),
            change.unwrap_or(Math::text("a name in the calculator")),
            "",
        );
    }

    /// The tour's steps are written for the first preset. Any other group waits behind it.
    fn begin_the_tour(&mut self) {
        let Ok(first) = self.shared.store.load(FIRST_PRESET, &Budget::default()) else {
            return;
        };
        if first.preset != **self.shared.document.preset() {
            self.carry_out(vec![Effect::Visit(first.into())]);
        }
        self.shared.focus.is_zoomed = false;
        self.shared.focus.move_to(PanelId::Constants);
        (self.tour, self.lesson.is_open) = (Tour::At(0), false);
    }
}
