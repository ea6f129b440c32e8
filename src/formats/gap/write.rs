//! Writing GAP input: a group, a Lie algebra, and the statements of a program.

use crate::algebra::poly::Names;
use crate::base::index::{Pair, Triple};
use crate::formats::identifiers::{Identifiers, Target};
use crate::formats::named::NamedGroup;
use crate::formats::program::{ProgramSyntax, Routine};
use crate::groups::malcev::Bracket;
use crate::language::notation::{Dialect, Speller};

/// Defines the collector `coll`, the group `G`, and the generators that have names.
pub fn group(group: &NamedGroup) -> String {
    let t = group.presentation;
    let mut text = format!("# {}\nLoadPackage(\"polycyclic\");;\n", group.comment());
    text += &format!("coll := FromTheLeftCollector({});;\n", t.length());
    for pair in t.non_commuting() {
        let syllables = t.commutator(pair);
        let tail = String::from_iter(syllables.map(|(k, e)| format!(", {},{e}", k.number())));
        let (j, i) = (pair.j.number(), pair.i.number());
        text += &format!("SetConjugate(coll, {j}, {i}, [{j},1{tail}]);;\n");
    }
    text += "UpdatePolycyclicCollector(coll);;\nG := PcpGroupByCollector(coll);;\n";
    let own = group.own_names(Target::Gap);
    text += &own.comment("#");
    for (number, name) in (1..).zip(&own.names) {
        text += &Gap::define(name, &format!("G.{number}"));
    }
    text
}

/// Defines the Lie algebra `L` by its structure constants. With parameters, `L` is a function of them.
pub fn lie_algebra(group: &NamedGroup, brackets: &[Bracket], parameters: &Names) -> String {
    let (title, n) = (group.comment(), group.presentation.length());
    let parameters = Identifiers::new(parameters.all(), Target::Gap, &["T".into()]);
    let names = Names::of(parameters.names.clone());
    let mut body = vec![format!("T := EmptySCTable({n}, 0, \"antisymmetric\");")];
    for Bracket { pair, value } in brackets {
        let written = |x| Dialect::Ascii.write(&Speller::naming(&names).in_powers(x));
        let non_zero = (1..)
            .zip(value.iter().map(written))
            .filter(|(_, x)| x != "0");
        let terms = Vec::from_iter(non_zero.map(|(k, x)| format!("{x},{k}"))).join(", ");
        let (j, i) = (pair.j.number(), pair.i.number());
        body.push(format!("SetEntrySCTable(T, {j}, {i}, [{terms}]);"));
    }
    let result = "LieAlgebraByStructureConstants(Rationals, T)";
    let program = match &parameters.names[..] {
        [] => {
            String::from_iter(body.iter().map(|line| format!("{line};\n")))
                + &Gap::define("L", result)
        }
        names => Gap::routine(&Routine {
            name: "L",
            parameters: names.join(", "),
            locals: vec!["T".into()],
            body,
            result: result.into(),
            ..Routine::default()
        }),
    };
    format!("# {title}\n{}{program}", parameters.comment("#"))
}

pub struct Gap;

impl ProgramSyntax for Gap {
    const DIALECT: Dialect = Dialect::Ascii;
    const TARGET: Target = Target::Gap;
    const FIRST_INDEX: usize = 1;
    const GROUP_OF_GENERATORS: &str = "G := Group(generators);;\n";

    fn assign(name: &str, value: &str) -> String {
        format!("{name} := {value};")
    }

    fn define(name: &str, value: &str) -> String {
        format!("{name} := {value};;\n")
    }

    fn add_to(name: &str, sum: &str) -> String {
        match sum.strip_prefix('-') {
            Some(rest) => format!("{name} := {name} - {rest};"),
            None => format!("{name} := {name} + {sum};"),
        }
    }

    fn unpack(list: &str, names: &[String]) -> Vec<String> {
        let assign = |(number, name)| format!("{name} := {list}[{number}];");
        (1..).zip(names).map(assign).collect()
    }

    fn if_pair(variables: &str, pair: Pair, body: Vec<String>) -> Vec<String> {
        let test = format!(
            "if [{variables}] = [{}, {}] then",
            pair.j.number(),
            pair.i.number()
        );
        [vec![test], body, vec!["fi;".into()]].concat()
    }

    fn constant(triple: Triple) -> String {
        let [i, j, k] = triple.numbers();
        format!("t[{i}][{j}][{k}]")
    }

    fn zeros(length: usize) -> String {
        format!("ListWithIdenticalEntries({length}, 0)")
    }

    fn local_binomial(k: usize) -> String {
        format!("n -> Binomial(n, {k})")
    }

    fn global_binomial(k: usize) -> String {
        Self::local_binomial(k)
    }

    fn routine(routine: &Routine) -> String {
        let (name, parameters, result) = (routine.name, &routine.parameters, &routine.result);
        let mut body = routine.indented_body();
        if !routine.locals.is_empty() {
            body.insert_str(0, &format!("    local {};\n", routine.locals.join(", ")));
        }
        format!("{name} := function({parameters})\n{body}    return {result};\nend;;\n")
    }
}
