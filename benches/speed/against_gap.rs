//! nilscope and GAP's `AddHallPolynomials` on the same random elements, with equal results.

use std::process::Command;

use fastrand::Rng;
use nilscope::{Element, Group, IBig, Presentation};

use crate::duel::{Row, Trial, heading, in_gap, report};
use crate::support::{as_list, command, nilscope, reference, run as run_program};
use crate::{random_elements, random_integer, sizes, time, time_products, vector};

const GROUPS: [&str; 6] = [
    "dense-5",
    "burde-grunewald-0-1",
    "ut8",
    "ut12",
    "free-2-8",
    "free-3-5",
];
const PRODUCTS: usize = 100;
const POWERS: usize = 3;
/// Factors in one long product.
const FACTORS: usize = 500;

/// a^x from the differences of a^0, …, a^d, as nilscope computes it.
const GAP_NEWTON: &str = "
Newton := function(a, x, d)
    local rows, power, sum, weight, k;
    power := One(a); rows := [Exponents(power)];
    for k in [1..d] do power := power * a; Add(rows, Exponents(power)); od;
    sum := rows[1]; weight := 1;
    for k in [1..d] do
        rows := rows{[2..Length(rows)]} - rows{[1..Length(rows) - 1]};
        weight := weight * (x - k + 1) / k;
        sum := sum + weight * rows[1];
    od;
    return PcpElementByExponentsNC(coll, sum);
end;;";

pub fn list(elements: &[Element]) -> String {
    let vectors: Vec<_> = elements
        .iter()
        .map(|element| as_list(&vector(element)))
        .collect();
    format!("[{}]", vectors.join(",\n"))
}

/// Times `operation`, a GAP expression in `e` and `i`, and checks its results against ours.
fn gap_trial(elements: &[Element], operation: &str, results: &[Element]) -> String {
    let (elements, count, results) = (list(elements), results.len(), list(results));
    format!(
        "e := List({elements}, Elm);;
         if List([1..{count}], i -> Exponents({operation})) <> {results} then Error(\"results differ\"); fi;
         Best(ReturnTrue, function(x) local i, r; for i in [1..{count}] do r := {operation}; od; end);"
    )
}

fn products(name: &str, group: &Group, rng: &mut Rng) -> [Trial; 3] {
    [(1, [100, 30]), (6, [30, 12]), (100, [3, 3])].map(|(digits, targets)| {
        let elements = random_elements(group, PRODUCTS + 1, digits, rng);
        let products: Vec<_> = elements
            .windows(2)
            .map(|pair| group.multiply(&pair[0], &pair[1]).unwrap())
            .collect();
        Trial {
            work: format!("product to 10^{digits}"),
            target: Some(targets[usize::from(name != "dense-5")]),
            ours: time_products(group, &elements) * PRODUCTS as f64,
            script: gap_trial(&elements, "e[i] * e[i + 1]", &products),
            operations: PRODUCTS,
        }
    })
}

fn powers(group: &Group, rng: &mut Rng) -> [Trial; 2] {
    let (bases, x) = (
        random_elements(group, POWERS, 1, rng),
        random_integer(99, rng) + 2 * IBig::from(10).pow(99),
    );
    let powers = || {
        bases
            .iter()
            .map(|a| group.power(a, &x).unwrap())
            .collect::<Vec<_>>()
    };
    let class = group.whole().class().unwrap();
    let methods = [
        ("GAP's own squaring", format!("e[i] ^ {x}")),
        (
            "Newton's formula in GAP too",
            format!("Newton(e[i], {x}, {class})"),
        ),
    ];
    methods.map(|(method, operation)| Trial {
        work: format!("power, by {method}"),
        target: None,
        ours: time(powers),
        script: GAP_NEWTON.to_string() + &gap_trial(&bases, &operation, &powers()),
        operations: POWERS,
    })
}

/// Our side is the whole program on text. GAP's is the multiplications alone.
fn long_products(code: &str, group: &Group, target: u32, rng: &mut Rng) -> [Trial; 2] {
    let lines = 5000 / group.presentation().length();
    let elements = random_elements(group, FACTORS, 1, rng);
    let names: Vec<_> = (0..FACTORS).map(|k| format!("x{k}")).collect();
    let vectors: Vec<_> = elements.iter().map(vector).collect();
    let definitions: String = names
        .iter()
        .zip(&vectors)
        .map(|(name, vector)| format!("{name} = {vector}\n"))
        .collect();
    [("names", &names, &*definitions), ("vectors", &vectors, "")].map(|(kind, factors, definitions)| {
        let input = definitions.to_string() + &(factors.join("*") + "\n").repeat(lines);
        let ours = || run_program(&mut command(&["eval", code, "--format", "vector"]), &input).ok();
        let product = as_list(ours().lines().next().unwrap());
        Trial {
            work: format!("long product of {kind}, by `eval`"),
            target: Some(target),
            ours: time(ours) / lines as f64,
            script: format!(
                "e := List({}, Elm);; if Exponents(Product(e)) <> {product} then Error(\"results differ\"); fi;
                 Best(ReturnTrue, x -> Product(e));",
                list(&elements)
            ),
            operations: FACTORS,
        }
    })
}

fn measure(name: &str) -> Vec<Row> {
    let (rng, code) = (&mut Rng::with_seed(1), reference(name).code);
    let presentation: Presentation = code.parse().unwrap();
    let group = &Group::new(&presentation).unwrap();
    let mut trials = vec![Trial {
        work: "set-up".into(),
        target: Some(1),
        ours: time(|| Group::new(&presentation)),
        script: "Best(Fresh, function(c) if not IsConfluent(c) then Error(); fi; AddHallPolynomials(c); end);".into(),
        operations: 1,
    }];
    trials.extend(products(name, group, rng));
    match name {
        "dense-5" => trials.extend(long_products(code, group, 30, rng)),
        "ut8" | "free-2-8" => trials.extend(long_products(code, group, 5, rng)),
        _ => {}
    }
    trials.extend(powers(group, rng));
    in_gap(code, trials)
}

pub fn run() {
    heading("GAP");
    for name in sizes(GROUPS) {
        report(name, || measure(name));
    }
    let script =
        nilscope(&["export", "heisenberg", "--format", "gap"]).ok() + "Print(G.2 * G.1, \"\\n\");";
    let in_gap = || run_program(Command::new("gap").args(["-q", "-A"]), &script).ok();
    let ours = || nilscope(&["eval", "heisenberg", "g2*g1"]).ok();
    assert_eq!(in_gap(), ours());
    report("heisenberg", || {
        vec![Row {
            work: "whole program".into(),
            target: Some(100),
            ours: time(ours),
            theirs: time(in_gap),
        }]
    });
}
