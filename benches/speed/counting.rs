//! Subgroups of a given index, beside the package polycyclic.

use nilscope::{Group, Presentation, SubgroupKind};

use crate::duel::{Row, Trial, heading, in_gap, report};
use crate::{sizes, time};

fn of_index(name: &str, index: u64) -> Vec<Row> {
    let whole = Group::new(&Presentation::load(name).unwrap())
        .unwrap()
        .whole();
    let trial = |(kind, function, noun)| {
        let listed = || whole.subgroups_of_index(index, kind).unwrap();
        Trial {
            work: format!("listing the {noun} of index {index}"),
            target: Some(100),
            ours: time(listed),
            script: format!(
                "Best(function() local H; H := PcpGroupByCollectorNC(coll); IsNilpotent(H); return H; end,
                     function(H) if Length({function}(H, {index})) <> {} then Error(\"results differ\"); fi; end);",
                listed().len()
            ),
            operations: 1,
        }
    };
    let kinds = [
        (SubgroupKind::Classes, "LowIndexSubgroupClasses", "classes"),
        (
            SubgroupKind::Normal,
            "LowIndexNormalSubgroups",
            "normal subgroups",
        ),
    ];
    in_gap(name, kinds.map(trial).into())
}

pub fn run() {
    heading("GAP");
    for (name, index) in sizes([("heisenberg", 64), ("free:2,3", 16)]) {
        report(&format!("`{name}`"), || of_index(name, index));
    }
}
