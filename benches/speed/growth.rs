//! How set-up, products and memory grow with the length and with the digits.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

use fastrand::Rng;
use nilscope::{Group, Presentation};

use crate::{random_elements, shown, time, time_products};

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

pub fn run() {
    println!(
        "\n| Group | n | Set-up | Its peak heap | Product to 10 | to 10^10 | to 10^100 |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    let mut rng = Rng::with_seed(2);
    for name in [
        "ut:5",
        "ut:8",
        "ut:12",
        "ut:17",
        "ut:23",
        "filiform:10",
        "filiform:25",
        "filiform:50",
        "filiform:100",
    ] {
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
