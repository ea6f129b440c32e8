//! Which panels show, and where, as the size allows.

use ratatui::layout::{Constraint, Layout, Rect, Size};

use super::widgets::canvas::{below, cells};

pub const SMALLEST: Size = Size::new(40, 12);
const TWO_PANELS: u16 = 76;
const FOUR_PANELS: Size = Size::new(110, 30);
const FIVE_PANELS: u16 = 170;
/// The four names on a tab strip need this much.
const LEAST_BESIDE: u16 = 43;
/// A frame and three lines.
const LEAST_HEIGHT: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PanelId {
    Constants,
    Polynomials,
    Tracer,
    Calculator,
    Structure,
}

use PanelId::*;

impl PanelId {
    /// In the order of the Tab key.
    pub const ALL: [PanelId; 5] = [Constants, Polynomials, Tracer, Calculator, Structure];

    pub fn name(self) -> &'static str {
        match self {
            Constants => "Constants",
            Polynomials => "Polynomials",
            Tracer => "Tracer",
            Calculator => "Calculator",
            Structure => "Structure",
        }
    }

    /// For a terminal that is too narrow for five whole names.
    pub fn short_name(self) -> &'static str {
        match self {
            Constants => "Const",
            Polynomials => "Polys",
            Tracer => "Tracer",
            Calculator => "Calc",
            Structure => "Struct",
        }
    }

    /// Whether a student works here during an exercise, so that typing is no answer.
    pub fn is_for_working(self) -> bool {
        matches!(self, Tracer | Calculator)
    }

    /// Whether `+` and `-` change a constant here.
    pub fn turns_constants(self) -> bool {
        matches!(self, Constants | Structure)
    }
}

/// The panels that share one frame.
pub type Tabs = &'static [PanelId];

#[derive(Clone)]
pub struct Focus {
    pub panel: PanelId,
    pub is_zoomed: bool,
    /// Of the tabs in a frame, the one that comes first here is in view.
    recent: Vec<PanelId>,
    pub screen: Size,
}

/// A frame on the screen.
pub struct Placed {
    pub area: Rect,
    pub tabs: Tabs,
    pub shown: PanelId,
}

impl Default for Focus {
    fn default() -> Self {
        Focus {
            panel: Constants,
            is_zoomed: false,
            recent: PanelId::ALL.to_vec(),
            screen: Size::new(80, 24),
        }
    }
}

impl Focus {
    pub fn move_to(&mut self, panel: PanelId) {
        self.panel = panel;
        self.reveal(panel);
    }

    /// Brings a panel into view. It takes the focus only if it hides the panel that had it.
    pub fn reveal(&mut self, panel: PanelId) {
        self.recent.retain(|other| *other != panel);
        self.recent.insert(0, panel);
        let mut frames = self.columns().iter().copied().flatten();
        if frames.any(|tabs| tabs.contains(&panel) && tabs.contains(&self.panel)) {
            self.panel = panel;
        }
    }

    pub fn has_room_for_all(&self) -> bool {
        PanelId::ALL.into_iter().all(|panel| self.shows(panel))
    }

    pub fn shows(&self, panel: PanelId) -> bool {
        let mut frames = self.columns().iter().copied().flatten();
        frames.any(|tabs| self.shown_among(tabs) == panel)
    }

    fn shown_among(&self, tabs: Tabs) -> PanelId {
        let mut candidates = [&self.panel].into_iter().chain(&self.recent);
        *candidates
            .find(|panel| tabs.contains(panel))
            .unwrap_or(&tabs[0])
    }

    /// The frames, by columns and from the top.
    #[rustfmt::skip]
    fn columns(&self) -> &'static [&'static [Tabs]] {
        let Size { width, height } = self.screen;
        if self.is_zoomed || width < TWO_PANELS {
            &[&[&PanelId::ALL]]
        } else if width < FOUR_PANELS.width || height < FOUR_PANELS.height {
            &[&[&[Constants]], &[&[Polynomials, Tracer, Calculator, Structure]]]
        } else if width < FIVE_PANELS {
            &[&[&[Constants]], &[&[Polynomials, Structure], &[Tracer], &[Calculator]]]
        } else {
            &[&[&[Constants]], &[&[Polynomials], &[Tracer]], &[&[Structure], &[Calculator]]]
        }
    }

    /// `constants` is the width that the Constants would like, and `height` tells how many rows a
    /// panel would like at a given width.
    pub fn arrange(
        &self,
        body: Rect,
        constants: u16,
        height: impl Fn(PanelId, u16) -> usize,
    ) -> Vec<Placed> {
        let columns = self.columns();
        let most = (body.width * 2 / 5).max(body.width.saturating_sub(LEAST_BESIDE).min(44));
        let left = Constraint::Length(constants.min(most));
        let widths = match columns.len() {
            1 => vec![Constraint::Fill(1)],
            2 => vec![left, Constraint::Fill(1)],
            _ => vec![left, Constraint::Fill(3), Constraint::Fill(2)],
        };
        let mut placed = Vec::new();
        for (frames, &column) in columns.iter().zip(&*Layout::horizontal(widths).split(body)) {
            let demand = |tabs: &Tabs| {
                let panel = self.shown_among(tabs);
                Demand {
                    rows: match frames.len() {
                        1 => 0,
                        _ => height(panel, column.width).max(LEAST_HEIGHT),
                    },
                    weight: if panel == self.panel || panel == Polynomials {
                        2
                    } else {
                        1
                    },
                }
            };
            let demands: Vec<Demand> = frames.iter().map(demand).collect();
            let mut rest = column;
            for (tabs, rows) in frames.iter().zip(share(column.height.into(), &demands)) {
                placed.push(Placed {
                    area: Rect {
                        height: cells(rows),
                        ..rest
                    },
                    tabs,
                    shown: self.shown_among(tabs),
                });
                rest = below(rest, rows);
            }
        }
        placed
    }
}

struct Demand {
    rows: usize,
    weight: usize,
}

/// Deals the rows out to those who still want some. The last frame gets what nobody wants.
fn share(total: usize, demands: &[Demand]) -> Vec<usize> {
    let mut given = vec![0; demands.len()];
    for _ in 0..total {
        let wanting = (0..demands.len()).filter(|&place| given[place] < demands[place].rows);
        let poorest = wanting.min_by_key(|&place| 2 * given[place] / demands[place].weight);
        given[poorest.unwrap_or(demands.len() - 1)] += 1;
    }
    given
}
