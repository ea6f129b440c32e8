//! Thousands of seeded events, with a frame after each.

use std::time::Duration;

use crossterm::event::{Event, MouseButton, MouseEventKind};
use fastrand::Rng;

use super::rig::*;
use crate::tui::keys::Key;

#[test]
fn random_keys_clicks_pastes_and_sizes_never_panic() {
    let keys = keys(
        "<tab><tab><tab><backtab><enter><enter><enter><esc><esc><esc><up><down><left><right><home><end><pgup><pgdn><bs><del>\
         <f1><f2><f5><lt><^o><^s><^t><^p><^x><^l><^y><^c><^z><^r>>+-0129          xriRXfzycSuUnpPvewstmahjklq?g*^[,]()=é漢\
         <f3><^k><^g><^n><^q>ii34CBoMDNKJdb/ELkAWTVOHI.",
    );
    let pastes = [
        "g2^3*g1^-2",
        "(g1*g2)^x",
        "w = ans^2\n[w,g1]",
        "ut:4",
        "H = <g1^2, g2>",
        "Presentation(<g1^3, g2>)",
        "G/Centre(G)",
        "g1 in H",
        "Log(g1*g2)",
        "t123 = 4",
        "[g2,g1] = g3^2",
        "< a, b |\n [b,a,a], [b,a,b] >",
        "6:t123=1,t345=1",
        "\u{1b}[2J\0",
        "9999999999999999999999999999999",
        "",
    ];
    for (seed, group) in (0..).zip([
        "maximal-class-5",
        "fails-first",
        "integers",
        "unitriangular-4",
        "ut:5",
        "heisenberg-subgroups",
    ]) {
        let (mut rig, mut rng) = (Rig::new(group, LARGE), Rng::with_seed(seed));
        for _ in 0..1200 {
            let (point, key) = (
                (rng.u16(..=rig.size.0), rng.u16(..=rig.size.1)),
                keys[rng.usize(..keys.len())],
            );
            // A form could name a file outside the test's own folder.
            let screen = rig.text();
            let may_name_a_file = rig.app.has_dialog()
                && ["Save as", "Save to the file", "Needs"]
                    .iter()
                    .any(|title| screen.contains(title))
                || rig.size.0 < 8;
            match rng.u8(..20) {
                _ if may_name_a_file && rig.app.has_dialog() => rig
                    .app
                    .handle(Event::Key(crossterm::event::KeyCode::Esc.into())),
                0 => {
                    rig.size = if rng.bool() {
                        (rng.u16(1..130), rng.u16(1..45))
                    } else {
                        [SMALL, LARGE][rng.usize(..2)]
                    }
                }
                1 => rig
                    .app
                    .handle(Event::Paste(pastes[rng.usize(..pastes.len())].into())),
                2 | 3 => rig.mouse(MouseEventKind::Down(MouseButton::Left), point),
                4 => rig.mouse(
                    if rng.bool() {
                        MouseEventKind::ScrollUp
                    } else {
                        MouseEventKind::ScrollDown
                    },
                    point,
                ),
                _ => rig.app.handle(Event::Key(key)),
            }
            rig.app.refresh();
            let waits = rng.u8(..8) > 0;
            while waits
                && rig.app.pool().is_busy()
                && rig.messages.recv_timeout(Duration::from_millis(2)).is_ok()
            {
                rig.app.refresh();
            }
            assert!(
                rig.draw()
                    .content
                    .iter()
                    .all(|cell| !cell.symbol().contains(char::is_control))
            );
        }
    }
}

/// The first character may be anything but Space, `+` and `-`, which are keys on an empty prompt.
#[test]
fn typing_changes_nothing_and_never_quits_before_enter() {
    let printed: Vec<char> = (' '..='~').chain("é漢−⟨²".chars()).collect();
    let mut rng = Rng::with_seed(21);
    for group in ["maximal-class-5", "fails-first", "ut:5", "integers"] {
        for panel in 0..5 {
            let mut rig = Rig::new(group, SMALL);
            rig.press(&"<tab>".repeat(panel));
            let state = |rig: &Rig| {
                let document = rig.app.context().document;
                (
                    document.preset().clone(),
                    document.lines().clone(),
                    document.can_undo(),
                )
            };
            let before = state(&rig);
            for first in printed.iter().filter(|c| !" +-".contains(**c)) {
                let rest = (0..rng.usize(..8)).map(|_| printed[rng.usize(..printed.len())]);
                let text: String = [*first]
                    .into_iter()
                    .chain(rest.collect::<Vec<_>>())
                    .collect();
                for c in text.chars() {
                    rig.app.handle(Event::Key(Key::Char(c).event()));
                }
                rig.settle();
                assert!(
                    state(&rig) == before && rig.app.ending().is_none(),
                    "{text:?} in {group}"
                );
                rig.press("<esc>");
            }
        }
    }
}
