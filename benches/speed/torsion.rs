//! Finite quotients, beside GAP's pcp groups with relative orders.

use fastrand::Rng;
use nilscope::{Element, Group, IBig, Presentation};

use crate::against_gap::list;
use crate::duel::{Row, Trial, heading, in_gap, report};
use crate::{random_elements, sizes, time, time_products};

const PRODUCTS: usize = 40;
const CENTRALISERS: usize = 2;

fn modulo_powers(name: &str, prime: u32) -> Vec<Row> {
    let cover = Group::new(&Presentation::load(name).unwrap()).unwrap();
    let power = |g: &Element| cover.power(g, &IBig::from(prime)).unwrap();
    let powers: Vec<_> = cover.generators().iter().map(power).collect();
    let group = cover.modulo(&powers).unwrap();
    let elements = random_elements(&group, PRODUCTS + 1, 6, &mut Rng::with_seed(5));
    let product = |pair: &[Element]| group.multiply(&pair[0], &pair[1]).unwrap();
    let products: Vec<_> = elements.windows(2).map(product).collect();
    // GAP's quotient has a collector of its own, on the images of the same generators.
    let multiplying = Trial {
        work: "product".into(),
        target: Some(10),
        ours: time_products(&group, &elements) * PRODUCTS as f64,
        script: format!(
            "Q := PcpGroupByPcp(Pcp(G, Subgroup(G, List({}, Elm))));;
             e := List({}, v -> PcpElementByExponents(Collector(Q), v));;
             Ask := x -> List([1..{PRODUCTS}], i -> e[i] * e[i + 1]);;
             if List(Ask(0), Exponents) <> {} then Error(\"results differ\"); fi; Best(ReturnTrue, Ask);",
            list(group.relators()),
            list(&elements),
            list(&products)
        ),
        operations: PRODUCTS,
    };
    let whole = group.whole();
    let centraliser = |a: &Element| {
        let cyclic = group.subgroup(std::slice::from_ref(a)).unwrap();
        whole.centralizer(&cyclic).unwrap()
    };
    let centralisers = || -> Vec<_> { elements[..CENTRALISERS].iter().map(centraliser).collect() };
    let answers: Vec<_> = centralisers()
        .iter()
        .map(|c| list(&c.generators()))
        .collect();
    let centralising = Trial {
        work: "centraliser".into(),
        target: Some(30),
        ours: time(centralisers),
        script: format!(
            "Ask := x -> List([1..{CENTRALISERS}], i -> List(Cgs(Centralizer(Q, e[i])), Exponents));;
             if Ask(0) <> [{}] then Error(\"results differ\"); fi; Best(ReturnTrue, Ask);",
            answers.join(",")
        ),
        operations: CENTRALISERS,
    };
    in_gap(name, vec![multiplying, centralising])
}

pub fn run() {
    heading("GAP");
    for (name, prime) in sizes([("free:2,5", 7), ("ut:6", 101)]) {
        report(&format!("`{name}` modulo {prime}"), || {
            modulo_powers(name, prime)
        });
    }
}
