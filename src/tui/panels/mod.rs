//! The four panels. Each has its state in one file and its view in another.

pub mod calculator;
pub mod calculator_view;
pub mod constants;
pub mod constants_view;
pub mod grid_view;
pub mod playback;
pub mod sheet;
pub mod steps_view;
pub mod tracer;
pub mod tracer_view;
pub mod viewer;
pub mod viewer_view;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Constants,
    Polynomials,
    Tracer,
    Calculator,
}

impl Panel {
    pub const ALL: [Panel; 4] = [
        Panel::Constants,
        Panel::Polynomials,
        Panel::Tracer,
        Panel::Calculator,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Panel::Constants => "Constants",
            Panel::Polynomials => "Polynomials",
            Panel::Tracer => "Tracer",
            Panel::Calculator => "Calculator",
        }
    }
}

/// The choice `by` places further round.
pub fn cycled<T: Copy + PartialEq>(all: &[T], current: T, by: isize) -> T {
    let place = all
        .iter()
        .position(|choice| *choice == current)
        .unwrap_or(0);
    all[(place + all.len()).saturating_add_signed(by) % all.len()]
}
