//! The help: the notation first, then the keys, the actions and the functions. Typing searches it.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::search::{Closeness, Searchable};
use super::{WIDE, search_line, window};
use crate::language::expr::{Scope, TOPICS};
use crate::language::notation::Math;
use crate::tui::action::Offer;
use crate::tui::component::{Component, Dialog, Effect, Effects};
use crate::tui::context::Context;
use crate::tui::keys::{ESCAPE, Hint, Motion};
use crate::tui::theme::{FAINT, STRONG};
use crate::tui::widgets::canvas::{Canvas, Scroll, below};
use crate::tui::widgets::field::Field;
use crate::tui::widgets::flow::Flow;

const TERM_COLUMN: usize = 16;

#[rustfmt::skip]
const NOTATION: &[(&str, &str)] = &[
    ("g₁, g₂, …", "The generators. Their number n is the Hirsch length."),
    ("[x, y]", "The commutator x⁻¹ y⁻¹ x y. The conjugate x^y is y⁻¹ x y."),
    ("t₁₂₃", "A constant, typed t123. t_ijk is the exponent of gk in [gj, gi], so t₁₂₃ = 1 alone says g₂ g₁ = g₁ g₂ g₃."),
    ("normal form", "Every element is g₁^a₁ ⋯ gn^an for integers a, its vector."),
    ("a, b, p", "The exponents of two elements, and of their product. p₁, p₂, … are the Hall polynomials."),
    ("s₂(x)", "The binomial coefficient x(x−1)/2. s₃(x) is x(x−1)(x−2)/6."),
    ("generic", "Written in the symbols t, and so true for any constants."),
    ("dim term", "It is 0 for the present constants. \"4 of 8\" counts the others."),
    ("underlined term", "It contains the selected constant. In colour it is magenta."),
    ("collection", "Sorting a word into normal form by the relations. A syllable is a power of one generator."),
    ("in the Tracer", "The reversed pair is rewritten next. The last step wrote what is bold (magenta), and what is italic (green) is collected."),
    ("consistent", "Every word has one normal form only. It is enough to check the overlaps (gk gj) gi = gk (gj gi)."),
    ("[1]  {1}", "A constant that upsets consistency; one that a search has marked."),
    ("walkthrough", "A collection that a preset keeps, with a title and notes."),
    ("lesson", "A preset's description, walkthroughs and exercises, one after another. PgUp and PgDn turn its pages, and Esc leaves it."),
    ("preset", "A saved group, with its names and walkthroughs."),
];

#[rustfmt::skip]
const KEYS: &[(&str, &str)] = &[
    ("typing", "It all goes to the prompt, whose label says what Enter will do."),
    ("Enter", "With nothing typed: edit this constant, why this term, next step, why this answer."),
    ("Tab", "The next panel. Shift-Tab goes back."),
    ("arrows", "Move in the panel, as do PgUp, PgDn, Home and End. With text on the prompt, edit it and recall the history."),
    ("+  -", "In Constants and Structure, raise or lower the selected constant."),
    ("Space", "The menu of what can be done here."),
    ("Esc", "Close, cancel, or clear the line."),
];

#[rustfmt::skip]
const LINES: &[(&str, &str)] = &[
    ("t123 = -3", "sets a constant"),
    ("t123 = k", "makes it a parameter; k = 3 then gives that a value"),
    ("[g2,g1] = g3^2", "sets a relation"),
    ("g3^5 = 1", "adds a relation, which gives a group with torsion"),
    ("ut:4  3:t123=1", "opens a family or a share code; so does a preset's name, a path or < a, b | … >"),
    ("undo  quit", "do what they say, as do redo, save, open, help and tour"),
];

struct Entry {
    term: String,
    meaning: String,
    searchable: Searchable,
}

struct Section {
    title: String,
    entries: Vec<Entry>,
}

pub struct Help {
    sections: Vec<Section>,
    filter: Field,
    scroll: Scroll,
}

impl Entry {
    fn new(term: &str, meaning: &str, synonyms: &str) -> Self {
        Entry {
            term: term.into(),
            meaning: meaning.into(),
            searchable: Searchable::new(term, synonyms, meaning),
        }
    }

    fn lines(&self, flow: Flow) -> Vec<Line<'static>> {
        let term = format!(
            " {:<1$} ",
            flow.theme.dialect.prose(&self.term),
            TERM_COLUMN - 1
        );
        let flow = flow.hanging(TERM_COLUMN + 1);
        let mut lines = flow.math_after(&term, &Math::text(&self.meaning));
        lines[0].spans[0].style = flow.theme.accent();
        lines
    }
}

impl Section {
    fn of<'t>(title: &str, entries: impl IntoIterator<Item = (&'t str, &'t str)>) -> Self {
        let entry = |(term, meaning)| Entry::new(term, meaning, "");
        Section {
            title: title.into(),
            entries: entries.into_iter().map(entry).collect(),
        }
    }

    fn of_actions(offers: &[Offer]) -> Self {
        let entry = |Offer { wording, .. }: &Offer| {
            let keys = Some(wording.keys()).filter(|keys| !keys.is_empty());
            let synonyms = format!("{} {}", wording.name, wording.synonyms);
            Entry::new(
                keys.as_deref().unwrap_or("by Ctrl-K"),
                wording.help,
                &synonyms,
            )
        };
        Section {
            title: format!(
                "Actions in {}",
                offers[0]
                    .id
                    .panel
                    .map_or("every panel", |panel| panel.name())
            ),
            entries: offers.iter().map(entry).collect(),
        }
    }
}

impl Help {
    pub fn new(offers: &[Offer], scope: &Scope, search: &str) -> Self {
        let syntax = scope.syntax();
        let syntax = syntax.iter().map(|(form, meaning)| (&**form, &**meaning));
        let first = [
            Section::of("Notation", NOTATION.iter().copied()),
            Section::of("Keys", KEYS.iter().copied()),
            Section::of("What to type", syntax.chain(LINES.iter().copied())),
        ];
        let actions = offers
            .chunk_by(|a, b| a.id.panel == b.id.panel)
            .map(Section::of_actions);
        let functions = TOPICS.iter().map(|topic| Section {
            title: format!("Functions: {}", topic.title),
            entries: Vec::from_iter(topic.functions.iter().map(|function| {
                let meaning = format!("{}. Try {}", function.help, scope.fitted(function.example));
                Entry::new(&function.signature(), &meaning, &function.names.join(" "))
            })),
        });
        Help {
            sections: first.into_iter().chain(actions).chain(functions).collect(),
            filter: Field::new(search),
            scroll: Scroll::default(),
        }
    }

    /// The entries that answer the search, under their titles. The section with the best comes first.
    fn lines(&self, flow: Flow) -> Vec<Line<'static>> {
        let mut found: Vec<(Closeness, Vec<Line>)> = Vec::new();
        for Section { title, entries } in &self.sections {
            let closeness = |entry: &Entry| entry.searchable.answers(self.filter.text());
            let mut ranked: Vec<(Closeness, &Entry)> = entries
                .iter()
                .filter_map(|entry| Some((closeness(entry)?, entry)))
                .collect();
            ranked.sort_by_key(|(closeness, _)| *closeness);
            if let Some(&(best, _)) = ranked.first() {
                let mut lines = flow.styled(STRONG).prose(title);
                lines.extend(ranked.iter().flat_map(|(_, entry)| entry.lines(flow)));
                lines.push(Line::default());
                found.push((best, lines));
            }
        }
        if found.is_empty() {
            return flow
                .styled(FAINT)
                .prose("Nothing in the help has those words.");
        }
        found.sort_by_key(|(best, _)| *best);
        found.into_iter().flat_map(|(_, lines)| lines).collect()
    }
}

impl Component for Help {
    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Context) {
        let inner = window(canvas, area, "Help", WIDE, area.height.into());
        search_line(canvas, inner, &self.filter, "type to search");
        let body = below(inner, 1);
        canvas.scrolled(body, &self.lines(canvas.flow(body)), &self.scroll);
    }

    fn hints(&self, _: &Context) -> Vec<Hint> {
        vec![
            Hint::keys("↑/↓", "scroll"),
            Hint::keys("PgUp/PgDn", "page"),
            Hint::key(ESCAPE, "close"),
        ]
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.scroll.by(motion.lines());
        Vec::new()
    }

    fn enter(&mut self, _: &Context) -> Effects {
        Vec::from_iter(self.filter.text().is_empty().then_some(Effect::Close))
    }
}

impl Dialog for Help {
    fn has_field(&self) -> bool {
        true
    }

    fn field(&mut self) -> Option<&mut Field> {
        self.scroll = Scroll::default();
        Some(&mut self.filter)
    }
}
