//! `cargo bench` prints the tables of `docs/performance.md`. `cargo bench -- gap` prints one part;
//! the others are `questions`, `torsion`, `nilmanifolds`, `counting`, `explorer` and `growth`.
//! `cargo test --bench speed` runs each once at its smallest size, which checks the results only.

mod against_gap;
mod counting;
mod duel;
mod explorer;
mod growth;
mod nilmanifolds;
mod questions;
#[allow(dead_code)]
#[path = "../../tests/program/support/mod.rs"]
mod support;
mod torsion;

use std::hint::black_box;
use std::sync::LazyLock;
use std::time::Instant;

use fastrand::Rng;
use nilscope::{Element, Group, IBig};

fn main() {
    let wanted: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let parts: [(&str, fn()); 7] = [
        ("gap", against_gap::run),
        ("questions", questions::run),
        ("torsion", torsion::run),
        ("nilmanifolds", nilmanifolds::run),
        ("counting", counting::run),
        ("explorer", explorer::run),
        ("growth", growth::run),
    ];
    for (name, run) in parts {
        if wanted.is_empty() || wanted.iter().any(|part| part == name) {
            run();
        }
    }
}

/// Cargo passes this flag for `cargo bench`, and not for `cargo test`.
fn is_timed() -> bool {
    static IS_TIMED: LazyLock<bool> =
        LazyLock::new(|| std::env::args().any(|flag| flag == "--bench"));
    *IS_TIMED
}

/// All the cases, of which the first is the smallest, or in a test only that one.
fn sizes<T>(cases: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
    cases
        .into_iter()
        .take(if is_timed() { usize::MAX } else { 1 })
}

/// Seconds for one call: the best of several rounds, as on GAP's side.
fn time<T>(mut work: impl FnMut() -> T) -> f64 {
    let round = |_| {
        let (start, mut calls) = (Instant::now(), 0);
        while calls == 0 || is_timed() && start.elapsed().as_secs_f64() < 0.05 {
            black_box(work());
            calls += 1;
        }
        start.elapsed().as_secs_f64() / f64::from(calls)
    };
    sizes(0..3).map(round).fold(f64::MAX, f64::min)
}

fn shown(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units
        .into_iter()
        .find(|(scale, _)| seconds >= *scale)
        .unwrap_or((1e-9, "ns"));
    format!(
        "{:.*} {unit}",
        usize::from(seconds < 10.0 * scale),
        seconds / scale
    )
}

fn vector(element: &Element) -> String {
    let exponents: Vec<_> = element.exponents().iter().map(IBig::to_string).collect();
    format!("({})", exponents.join(","))
}

/// Uniform from −10^digits to 10^digits.
fn random_integer(digits: usize, rng: &mut Rng) -> IBig {
    let bound = IBig::from(10).pow(digits);
    let plenty = (0..digits / 16 + 2).fold(IBig::from(0), |sum, _| (sum << 64) + rng.u64(..));
    plenty % (2 * &bound + 1) - bound
}

fn random_elements(group: &Group, count: usize, digits: usize, rng: &mut Rng) -> Vec<Element> {
    let length = group.presentation().length();
    (0..count)
        .map(|_| {
            group
                .element((0..length).map(|_| random_integer(digits, rng)))
                .unwrap()
        })
        .collect()
}

/// Seconds for one product of neighbours in the list.
fn time_products(group: &Group, elements: &[Element]) -> f64 {
    let all = || {
        elements
            .windows(2)
            .for_each(|pair| drop(black_box(group.multiply(&pair[0], &pair[1]))))
    };
    time(all) / (elements.len() - 1) as f64
}
