//! The actions that work in every panel.

use crossterm::event::KeyCode;

use super::action::{Action, action};
use super::keys::Key::{Code, Ctrl};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Global {
    Diagnose,
    ShowOverlap,
    Repair,
    Back,
    Resume,
    Raise,
    Undo,
    Redo,
    Open,
    Save,
    SaveAs,
    Export,
    CopyCode,
    CopyLongCode,
    CopyLatex,
    Lesson,
    EditExercise,
    DeleteExercise,
    Walkthroughs,
    Rename,
    Names,
    Rational,
    Zoom,
    InFull,
    Recall,
    Tour,
    Find,
    Help,
    Interrupt,
    Suspend,
    Quit,
}

use Global::*;

#[rustfmt::skip]
pub const ACTIONS: &[Action<Global>] = &[
    action(Diagnose, "why inconsistent?", "Say why the presentation is inconsistent, and list its repairs.").on('i').urgent("why").also("explain reason broken error diagnosis equations consistency"),
    action(Repair, "repair", "Apply the smallest repair of an inconsistent presentation.").on('r').urgent("repair").also("fix mend consistent"),
    action(ShowOverlap, "failing overlap", "Collect the failing overlap in two ways; again for the next one.").on('x').also("inconsistent associativity trace"),
    action(Back, "previous group", "Go back to the group that this one came from.").on('b').urgent("previous group").also("back parent return"),
    action(Resume, "resume", "Resume the work that was cancelled.").key(Code(KeyCode::F(5))).urgent("resume").also("continue"),
    action(Raise, "raise the limit", "Go on past a limit, with ten times the budget.").key(Code(KeyCode::F(5))).urgent("raise the limit").also("budget continue"),
    action(Undo, "undo", "Undo the last change of the group or the preset.").on('u').also("revert back restore"),
    action(Redo, "redo", "Make the change again that was undone.").on('U').key(Ctrl('r')),
    action(Open, "open…", "Open a preset, a file, a family, a share code or a presentation.").on('o').key(Ctrl('o')).also("load import new read gap nq magma oscar examples"),
    action(Save, "save", "Save the group as a preset.").on('s').key(Ctrl('s')).also("write store keep file"),
    action(SaveAs, "save as…", "Save under another name.").on('S').also("write copy file"),
    action(Export, "export or copy…", "Copy or save what the panel shows, or a handout, as LaTeX, text or a program.").on('y').also("markdown json python gap nq magma oscar sage yaml handout print clipboard paper"),
    action(CopyLatex, "copy as LaTeX", "Copy what the panel shows, for a document that uses amsmath.").on('$').also("tex paper typeset clipboard"),
    action(CopyLongCode, "copy long code", "Copy the whole preset as one line for a chat or a mail. Pasting it opens it.").on('@').also("send share clipboard"),
    action(CopyCode, "copy share code", "Copy the constants as one line, which anyone can open.").on('c').also("send link clipboard"),
    action(Lesson, "the lesson", "Go through the preset's walkthroughs and exercises, from where you left them.").on('J').also("course begin resume exercises"),
    action(EditExercise, "edit this exercise…", "Change the question, the hint or the answer of the exercise in view."),
    action(DeleteExercise, "delete this exercise", "Remove the exercise in view from the preset."),
    action(Walkthroughs, "walkthroughs…", "Choose one of the preset's walkthroughs, or the paper's program, and step through it.").on('w').also("tutorial examples play CollectSymbolic"),
    action(Rename, "rename…", "Edit the group's name, its description and the names of its generators.").on('D').also("title describe letters label"),
    action(Names, "own names or g1, g2", "Switch between the generators' own names and g1, g2, ….").on('G').key(Ctrl('n')).also("numbers letters"),
    action(Rational, "rational exponents", "Switch the rational completion on or off: any root, any fraction.").on('Q').key(Ctrl('q')).also("malcev fractions roots"),
    action(Zoom, "zoom", "Give the panel the whole screen, or go back.").on('z').key(Code(KeyCode::F(2))).also("maximise full larger enlarge"),
    action(InFull, "read in full", "Show whole what the panel had to cut short: notes, long numbers and long words.").on('F').also("more description about clipped digits all"),
    action(Recall, "recall the last line", "Put the last line back on the prompt; then ↑ and ↓ go through the history.").also("history previous again"),
    action(Tour, "take the tour", "Six short steps, which you do in the real panels.").also("tutorial introduction start learn guide beginner"),
    action(Find, "find anything…", "Find any action, function or preset by name.").on(':').key(Ctrl('k')).also("search command palette"),
    action(Help, "help", "The notation, the keys and the functions.").on('?').key(Code(KeyCode::F(1))).also("manual legend keys notation"),
    action(Interrupt, "cancel", "Clear the line, or else cancel running work, or else quit.").key(Ctrl('c')).urgent("cancel").also("stop abort"),
    action(Suspend, "suspend", "Go to the shell; `fg` comes back.").key(Ctrl('z')).also("background"),
    action(Quit, "quit", "Leave nilscope. It asks about unsaved work.").on('q').also("exit close leave"),
];
