//! What group this is: its invariants, its named subgroups, its matrices, its Lie algebra, its family
//! and its homology.

mod actions;
mod basis;
mod family;
mod matrix;
mod torsion;
mod view;

use std::sync::Arc;

use ratatui::layout::Rect;

use crate::base::limits::Halt;
use crate::base::problem::Problem;
use crate::formats::latex::sentence;
use crate::groups::group::Group;
use crate::groups::homology::Homology;
use crate::groups::lie::LieName;
use crate::groups::subgroup::Subgroup;
use crate::language::notation::{Dialect, Math};
use crate::report::{
    Identity, Known, LieFormat, LieReport, bracket_lines, homology_latex, homology_lines,
    structure_latex, subgroup_lines, subgroups_latex,
};
use crate::tui::component::{Component, Edge, Effects, Exports, Panel, Request};
use crate::tui::context::Context;
use crate::tui::document::Revision;
use crate::tui::jobs::{Job, JobPool};
use crate::tui::keys::{ENTER, Hint, Motion, cycled};
use crate::tui::knob::Knob;
use crate::tui::widgets::canvas::{Canvas, Scroll, Target};
use crate::tui::widgets::flow::Flow;
use family::Family;
use matrix::Matrices;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Group,
    Subgroups,
    Matrix,
    Brackets,
    Family,
    Homology,
}

impl Tab {
    const ALL: [Tab; 6] = [
        Tab::Group,
        Tab::Subgroups,
        Tab::Matrix,
        Tab::Brackets,
        Tab::Family,
        Tab::Homology,
    ];

    fn name(self) -> &'static str {
        match self {
            Tab::Group => "group",
            Tab::Subgroups => "subgroups",
            Tab::Matrix => "matrix",
            Tab::Brackets => "Lie",
            Tab::Family => "family",
            Tab::Homology => "Betti",
        }
    }
}

#[derive(Default)]
pub struct Structure {
    tab: Tab,
    scroll: Scroll,
    presets: Job<(), Arc<[Known]>>,
    identity: Job<Revision, Result<Identity, Problem>>,
    subgroups: Job<Revision, Result<Vec<[Math; 2]>, Problem>>,
    matrices: Matrices,
    family: Family,
    brackets: Job<Revision, Result<LieReport, Halt>>,
    homology: Job<Revision, Result<Homology, Problem>>,
}

impl Structure {
    /// Why the view is empty, if it needs a torsion-free group.
    fn refusal(&self, context: &Context) -> Option<String> {
        match self.tab {
            Tab::Matrix => torsion::refusal("A representation by integer matrices", context),
            Tab::Brackets => torsion::refusal("The Lie algebra", context),
            Tab::Homology => torsion::refusal("Homology", context),
            Tab::Group | Tab::Subgroups | Tab::Family => None,
        }
    }

    fn turn_to(&mut self, tab: Tab) {
        (self.tab, self.scroll) = (tab, Scroll::default());
        self.family.release();
    }

    fn identify(&mut self, group: &Group, pool: &mut JobPool, context: &Context) {
        self.presets.want(pool, (), || {
            let store = context.store.clone();
            move |budget| {
                let entries = store.entries(budget).into_iter();
                entries
                    .filter(|entry| !entry.is_in_the_course())
                    .filter_map(|entry| {
                        let preset = entry.content.ok()?.preset;
                        preset.modulo.is_empty().then_some(Known {
                            presentation: preset.presentation,
                            name: entry.name,
                        })
                    })
                    .collect()
            }
        });
        let Ok(presets) = self.presets.get() else {
            return;
        };
        self.identity.want(pool, context.document.revision(), || {
            let (group, presets, before) = (
                group.clone(),
                presets.clone(),
                context.document.earlier_constants().cloned(),
            );
            move |budget| Identity::of(&group, before.as_ref(), &presets, budget)
        });
    }
}

impl Component for Structure {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        view::draw(self, context, canvas, area);
    }

    fn hints(&self, context: &Context) -> Vec<Hint> {
        if self.tab == Tab::Family {
            return self.family.hints();
        }
        let turning = Knob::turned(context).map(|knob| Hint::keys("+/-", &knob.name(context)));
        let usual = [Hint::key(ENTER, "next view"), Hint::keys("↑/↓", "scroll")];
        usual.into_iter().chain(turning).collect()
    }

    fn travel(&mut self, motion: Motion, context: &Context) -> Effects {
        if self.tab == Tab::Family
            && let Some(effects) = self.family.travel(motion, context)
        {
            return effects;
        }
        match motion {
            Motion::Left | Motion::Right
                if self.tab == Tab::Matrix && self.matrices.shift(motion) => {}
            Motion::Left | Motion::Right => {
                self.turn_to(cycled(&Tab::ALL, self.tab, motion.lines()))
            }
            _ => self.scroll.by(motion.lines()),
        }
        Vec::new()
    }

    fn enter(&mut self, _: &Context) -> Effects {
        self.turn_to(cycled(&Tab::ALL, self.tab, 1));
        Vec::new()
    }

    /// Only the tab in view is worked on.
    fn refresh(&mut self, pool: &mut JobPool, context: &Context) -> Effects {
        let group = |tab| {
            context.analysis.verdict().group().filter(|_| {
                context.is_visible && self.tab == tab && self.refusal(context).is_none()
            })
        };
        let [
            identified,
            with_subgroups,
            represented,
            bracketed,
            _,
            resolved,
        ] = Tab::ALL.map(group);
        match identified {
            Some(group) => self.identify(group, pool, context),
            None => self.identity.rest(),
        }
        if let (Some(_), Ok(worksheet)) = (with_subgroups, context.analysis.worksheet.get()) {
            self.subgroups.want(pool, context.document.edition(), || {
                let worksheet = worksheet.clone();
                move |budget| subgroup_lines(&worksheet.scope, budget)
            });
        } else {
            self.subgroups.rest();
        }
        self.family
            .refresh(context.is_visible && self.tab == Tab::Family, pool, context);
        self.matrices.refresh(represented, pool, context);
        if let Some(group) = bracketed {
            self.brackets.want(pool, context.document.revision(), || {
                let group = group.clone();
                move |budget| LieReport::of(&group, budget)
            });
        } else {
            self.brackets.rest();
        }
        if let Some(group) = resolved {
            self.homology.want(pool, context.document.revision(), || {
                let group = group.clone();
                move |budget| Homology::of(&group, budget)
            });
        } else {
            self.homology.rest();
        }
        Vec::new()
    }

    fn click(&mut self, target: Target, context: &Context) -> Effects {
        match target {
            Target::View(tab) => self.turn_to(Tab::ALL[tab]),
            Target::Item(row) if self.tab == Tab::Family => return self.family.click(row, context),
            _ => {}
        }
        Vec::new()
    }
}

impl Panel for Structure {
    /// It never asks for little, since its lines come and go with every edit.
    fn height(&self, flow: Flow, context: &Context) -> usize {
        const LEAST: usize = 20;
        match self.tab {
            Tab::Matrix => self.matrices.size().unwrap_or(0) + 4,
            Tab::Family => self.family.height(),
            _ => view::lines(self, context, flow, 60).len() + 2,
        }
        .max(LEAST)
    }

    fn in_full(&self, context: &Context) -> Vec<Math> {
        if let Some(refusal) = self.refusal(context) {
            return vec![Math::text(refusal)];
        }
        let identity = self
            .identity
            .get()
            .ok()
            .and_then(|found| found.as_ref().ok());
        let description = context
            .analysis
            .description
            .get()
            .ok()
            .and_then(|found| found.as_ref().ok());
        match (self.tab, self.subgroups.get(), self.brackets.get()) {
            (Tab::Subgroups, Ok(Ok(all)), _) => all.concat(),
            (Tab::Brackets, _, Ok(Ok(lie))) => {
                bracket_lines(&lie.brackets, &context.analysis.symbols())
            }
            (Tab::Family, ..) => self.family.in_full(context),
            (Tab::Homology, ..) => self
                .homology
                .get()
                .into_iter()
                .flatten()
                .flat_map(homology_lines)
                .collect(),
            (Tab::Matrix, ..) => self.matrices.rows(),
            _ => {
                let known = identity
                    .iter()
                    .flat_map(|it| it.relatives.iter().chain(&it.form));
                description
                    .iter()
                    .flat_map(|it| &it.whole)
                    .chain(known)
                    .cloned()
                    .collect()
            }
        }
    }

    fn latex(&self, context: &Context) -> Result<Option<Exports>, Problem> {
        // A table needs no consistent group.
        if self.tab == Tab::Family {
            return self.exports(context);
        }
        let (group, generators) = (
            context.analysis.group()?.clone(),
            context.document.generators().to_vec(),
        );
        Ok(Some(match self.tab {
            Tab::Group => {
                let identity = self
                    .identity
                    .get()
                    .ok()
                    .and_then(|found| found.as_ref().ok());
                let form: String = identity
                    .iter()
                    .flat_map(|it| &it.form)
                    .map(sentence)
                    .collect();
                Exports::in_latex("invariants", move |budget| {
                    let structure = Subgroup::whole(&group).structure(budget)?;
                    Ok(structure_latex(
                        &structure,
                        LieName::of_group(&group, budget)?.as_ref(),
                        group.presentation(),
                        &generators,
                    ) + &form)
                })
            }
            Tab::Subgroups => {
                let worksheet = context.analysis.worksheet.get().cloned();
                let worksheet =
                    worksheet.map_err(|pending| Problem::new(pending.describe("computing")))?;
                Exports::in_latex("subgroups", move |budget| {
                    subgroups_latex(&worksheet.scope, &generators, budget)
                })
            }
            Tab::Matrix | Tab::Brackets | Tab::Family | Tab::Homology => {
                return self.exports(context);
            }
        }))
    }

    fn edge(&self, context: &Context) -> Edge {
        let is_offered = self.tab == Tab::Family && context.focused;
        Edge {
            views: None,
            remark: if is_offered { "Space = ranges" } else { "" }.into(),
        }
    }

    fn receive(&mut self, request: &Request, _: &Context) -> Option<Effects> {
        let Request::Tabulate { axes, expression } = request else {
            return None;
        };
        self.family.choose(axes, expression.as_ref());
        self.turn_to(Tab::Family);
        Some(Vec::new())
    }

    fn escape(&mut self) -> bool {
        self.family.release()
    }

    fn exports(&self, context: &Context) -> Result<Option<Exports>, Problem> {
        if let Some(refusal) = self.refusal(context) {
            return Err(Problem::new(refusal));
        }
        match self.tab {
            Tab::Group | Tab::Subgroups => Ok(None),
            Tab::Family => Ok(self.family.exports(context)),
            Tab::Homology => {
                let group = context.analysis.group()?.clone();
                Ok(Some(Exports::in_latex("homology", move |budget| {
                    Ok(homology_latex(&Homology::of(&group, budget)?))
                })))
            }
            Tab::Matrix => self.matrices.exports(context).map(Some),
            Tab::Brackets => {
                let (group, preset) = (
                    context.analysis.group()?.clone(),
                    context.document.truthful_preset(),
                );
                Ok(Some(Exports::of(
                    "brackets",
                    move |format: LieFormat, budget| {
                        Ok(LieReport::of(&group, budget)?.write(&preset, format, Dialect::Ascii))
                    },
                )))
            }
        }
    }
}
