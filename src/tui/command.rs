//! Everything that a key can ask for.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Move(Motion),
    Global(Global),
    Grid(Grid),
    Viewer(Viewer),
    Tracing(Tracing),
    Calculating(Calculating),
    /// In a dialog.
    Accept,
    SaveToFile,
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Start,
    End,
}

impl Motion {
    /// How far this moves in a list of lines.
    pub fn lines(self) -> isize {
        const PAGE: isize = 10;
        match self {
            Motion::Up | Motion::Left => -1,
            Motion::Down | Motion::Right => 1,
            Motion::PageUp => -PAGE,
            Motion::PageDown => PAGE,
            Motion::Start => isize::MIN,
            Motion::End => isize::MAX,
        }
    }

    /// The place that this leads to among `count`.
    pub fn from(self, place: usize, count: usize) -> usize {
        place
            .saturating_add_signed(self.lines())
            .min(count.saturating_sub(1))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Global {
    NextPanel,
    PreviousPanel,
    Zoom,
    Open,
    Save,
    SaveAs,
    CopyCode,
    Export,
    Undo,
    Redo,
    Describe,
    ShowOverlap,
    Repair(usize),
    Help,
    Interrupt,
    Resume,
    Escape,
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grid {
    Increase,
    Decrease,
    Digit(char),
    Erase,
    Zero,
    Enter,
    Longer,
    Shorter,
    AskLength,
    Random,
    Clear,
    Filter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Viewer {
    NextKind,
    PreviousKind,
    Kind(crate::hall::Kind),
    View,
    Basis,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tracing {
    Play,
    Faster,
    Slower,
    AskStep,
    AskWord,
    StepSize,
    Strategy,
    Compare,
    Practise,
    Rewrite,
    TakeBack,
    Hint,
    Walkthroughs,
    AddWalkthrough,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Calculating {
    Submit,
    Complete,
    Trace,
    Contributions,
    Copy,
    Remove,
    Clear,
}
