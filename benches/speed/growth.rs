//! How set-up, products and memory grow with the length and with the digits, and how the commands grow.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

use fastrand::Rng;
use nilscope::{Group, Presentation};

use crate::support::nilscope;
use crate::{random_elements, shown, sizes, time, time_products};

/// Counts the heap while `COUNTING` is set, and otherwise costs the timings next to nothing.
struct Counter;

static COUNTING: AtomicBool = AtomicBool::new(false);
static IN_USE: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

fn count(bytes: isize) {
    if COUNTING.load(Relaxed) {
        PEAK.fetch_max(IN_USE.fetch_add(bytes, Relaxed) + bytes, Relaxed);
    }
}

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { System.realloc(pointer, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Counter = Counter;

fn with_peak_megabytes<T>(work: impl FnOnce() -> T) -> (T, f64) {
    IN_USE.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    COUNTING.store(true, Relaxed);
    let result = work();
    COUNTING.store(false, Relaxed);
    (result, PEAK.load(Relaxed) as f64 / 1e6)
}

/// Each command at a usual size, and at ten times that.
fn commands() {
    type Arguments = fn(usize) -> [String; 3];
    fn eval(group: impl ToString, line: impl ToString) -> [String; 3] {
        ["eval".into(), group.to_string(), line.to_string()]
    }
    let cases: [(&str, usize, Arguments); 9] = [
        ("`table` of `3:t123=k`, for N values", 100, |n| {
            ["table".into(), "3:t123=k".into(), format!("--for=k=1..{n}")]
        }),
        ("`Size` of `filiform:N` modulo 101st powers", 6, |n| {
            eval(format!("filiform:{n}/<g1^101, g2^101>"), "Size(G)")
        }),
        (
            "a centraliser in `ut:6` modulo a number of N digits",
            10,
            |n| {
                let powers: Vec<_> = (1..6).map(|k| format!("g{k}^(10^{n} - 1)")).collect();
                eval(
                    format!("ut:6/<{}>", powers.join(",")),
                    "Centralizer(G, g1*g2^3*g4)",
                )
            },
        ),
        ("H₂ of `filiform:N`", 3, |n| {
            eval(format!("filiform:{n}"), "GroupHomology(G, 2)")
        }),
        (
            "`homology` at length 5, with a constant of N digits",
            10,
            |n| {
                [
                    "homology".into(),
                    format!("5:t123={},t134=2,t145=3", "7".repeat(n)),
                    "--format=json".into(),
                ]
            },
        ),
        ("`lie filiform:N`", 6, |n| {
            [
                "lie".into(),
                format!("filiform:{n}"),
                "--format=json".into(),
            ]
        }),
        (
            "listing the classes of subgroups of index N in `heisenberg`",
            24,
            |n| {
                eval(
                    "heisenberg",
                    format!("Length(LowIndexSubgroupClasses(G, {n}))"),
                )
            },
        ),
        ("`List` of N indices in `heisenberg`", 100, |n| {
            eval(
                "heisenberg",
                format!("List([1..{n}], k -> Index(G, <g1^k, g2>))"),
            )
        }),
        ("`Factorization` in `filiform:N`", 6, |n| {
            eval(
                format!("filiform:{n}"),
                format!("Factorization(<g1, g1*g2>, g{n})"),
            )
        }),
    ];
    println!("\n| Work, by the whole program | N | Time | At 10 N |\n|---|--:|--:|--:|");
    for (work, usual, arguments) in cases {
        let seconds = |n| {
            shown(time(|| {
                nilscope(&arguments(n).each_ref().map(String::as_str)).ok()
            }))
        };
        let times: Vec<_> = sizes([usual, 10 * usual]).map(seconds).collect();
        println!("| {work} | {usual} | {} |", times.join(" | "));
    }
}

pub fn run() {
    arithmetic();
    commands();
}

fn arithmetic() {
    println!(
        "\n| Group | n | Set-up | Its peak heap | Product to 10 | to 10^10 | to 10^100 |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    let mut rng = Rng::with_seed(2);
    for name in sizes([
        "ut:5",
        "ut:8",
        "ut:12",
        "ut:17",
        "ut:23",
        "filiform:10",
        "filiform:25",
        "filiform:50",
        "filiform:100",
    ]) {
        let presentation = Presentation::load(name).unwrap();
        let (group, memory) = with_peak_megabytes(|| Group::new(&presentation).unwrap());
        let products = [1, 10, 100].map(|digits| {
            shown(time_products(
                &group,
                &random_elements(&group, 10, digits, &mut rng),
            ))
        });
        let set_up = shown(time(|| Group::new(&presentation)));
        println!(
            "| `{name}` | {} | {set_up} | {memory:.2} MB | {} |",
            presentation.length(),
            products.join(" | ")
        );
    }
}
