//! Writing a group with torsion by a consistent polycyclic presentation with power relations.
//!
//! A generator of relative order 1 is a word in later ones. GAP cannot work with such a one, so it is
//! left out, and a comment gives its word.

use ibig::IBig;

use super::identifiers::{Identifiers, Target};
use super::named::{NamedGroup, power, product};
use super::oscar::number;
use super::relators::{magma_title, nq_power, nq_title};
use crate::base::index::{Gen, Pair};
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::{Element, Group};
use crate::groups::subgroup::BudgetedGroup;

/// The exponents of a normal form in the generators that are written.
type Form = Vec<IBig>;

/// Pairs and places count the generators that are written.
pub struct Polycyclic<'g> {
    group: &'g NamedGroup<'g>,
    written: Vec<Gen>,
    /// Every generator of the cover.
    generators: Vec<Form>,
    /// The place of a generator, its relative order, and that power of it.
    powers: Vec<(usize, IBig, Form)>,
    /// gj^gi for each pair that does not commute.
    conjugates: Vec<(Pair, Form)>,
    /// gj^(gi^-1) for those with gi of infinite relative order.
    by_inverses: Vec<(Pair, Form)>,
}

fn syllables(form: &Form) -> impl Iterator<Item = (usize, &IBig)> {
    (1..).zip(form).filter(|(_, exponent)| !exponent.is_zero())
}

fn is_identity(form: &Form) -> bool {
    syllables(form).next().is_none()
}

impl<'g> Polycyclic<'g> {
    pub fn new(named: &'g NamedGroup<'g>, group: &Group, budget: &Budget) -> Result<Self, Halt> {
        let (cover, all) = (&group.cover(), Gen::all(group.length()));
        let on = BudgetedGroup {
            group: cover,
            budget,
        };
        let is_written = |g: &Gen| group.relative_order(*g).is_none_or(|m| !m.is_one());
        let written: Vec<Gen> = all.clone().filter(is_written).collect();
        let form = |a: Element| {
            let a = group.reduced(&a)?;
            Ok::<Form, Halt>(written.iter().map(|g| a.exponent(*g)).collect())
        };
        let (mut powers, mut conjugates, mut by_inverses) = (Vec::new(), Vec::new(), Vec::new());
        for (place, g) in written.iter().enumerate() {
            if let Some(order) = group.relative_order(*g) {
                powers.push((place, order.clone(), form(cover.syllable(*g, order))?));
            }
        }
        for pair in Pair::all(written.len()) {
            let (i, j) = (written[pair.i.index()], written[pair.j.index()]);
            let by = |sign: i8| {
                form(on.conjugate(&cover.generator(j), &cover.syllable(i, sign.into()))?)
            };
            let conjugate = by(1)?;
            if syllables(&conjugate).count() > 1 {
                conjugates.push((pair, conjugate));
                if group.relative_order(i).is_none() {
                    by_inverses.push((pair, by(-1)?));
                }
            }
        }
        let generators = all
            .map(|g| form(cover.generator(g)))
            .collect::<Result<_, _>>()?;
        Ok(Polycyclic {
            group: named,
            written,
            generators,
            powers,
            conjugates,
            by_inverses,
        })
    }

    /// The names of the generators that are written, and comments on the names.
    fn names(&self, target: Target, sign: &str) -> (Vec<String>, String) {
        let all: Identifiers = self.group.names(target);
        let names: Vec<String> = self
            .written
            .iter()
            .map(|g| all.names[g.index()].clone())
            .collect();
        let mut comments = all.comment(sign);
        for g in Gen::all(all.names.len()).filter(|g| !self.written.contains(g)) {
            let word = match &self.generators[g.index()] {
                form if is_identity(form) => "1".into(),
                form => product(&names, form, power),
            };
            comments += &format!("{sign} {} = {word} is left out.\n", all.names[g.index()]);
        }
        (names, comments)
    }

    /// The same for a collector, whose generators have numbers.
    fn numbering(&self) -> String {
        let (names, comments) = self.names(Target::Gap, "#");
        match names.len() {
            count if count == 0 || count == self.generators.len() => String::new(),
            _ => format!(
                "# The generators are {}, in this order.\n{comments}",
                names.join(", ")
            ),
        }
    }

    /// Neither nq nor Magma reads a presentation without generators.
    fn listed(
        &self,
        names: &[String],
        mut relations: Vec<String>,
        write: fn(&str, &IBig) -> String,
    ) -> [String; 2] {
        let relation = |(place, order, form): &(usize, IBig, Form)| match is_identity(form) {
            true => write(&names[*place], order),
            false => format!(
                "{} = {}",
                write(&names[*place], order),
                product(names, form, write)
            ),
        };
        relations.splice(..0, self.powers.iter().map(relation));
        match names {
            [] => ["g1".into(), "g1^1".into()],
            _ => [names.join(", "), relations.join(",\n  ")],
        }
    }

    pub fn for_gap(&self) -> String {
        let list =
            |form| Vec::from_iter(syllables(form).map(|(k, e)| format!("{k},{e}"))).join(", ");
        let mut text = format!("# {}\n{}", self.group.comment(), self.numbering());
        text += &format!(
            "LoadPackage(\"polycyclic\");;\ncoll := FromTheLeftCollector({});;\n",
            self.written.len()
        );
        for (place, order, form) in &self.powers {
            text += &format!("SetRelativeOrder(coll, {}, {order});;\n", place + 1);
            if !is_identity(form) {
                text += &format!("SetPower(coll, {}, [{}]);;\n", place + 1, list(form));
            }
        }
        for (Pair { i, j }, form) in &self.conjugates {
            text += &format!(
                "SetConjugate(coll, {}, {}, [{}]);;\n",
                j.number(),
                i.number(),
                list(form)
            );
        }
        text += "UpdatePolycyclicCollector(coll);;\nG := PcpGroupByCollector(coll);;\n";
        let own = self.group.own_names(Target::Gap);
        let numbered = Vec::from_iter((1..=self.written.len()).map(|k| format!("G.{k}")));
        text += &own.comment("#");
        for (name, form) in own.names.iter().zip(&self.generators) {
            let word = if is_identity(form) {
                "One(G)".into()
            } else {
                product(&numbered, form, power)
            };
            text += &format!("{name} := {word};;\n");
        }
        text
    }

    pub fn for_oscar(&self) -> String {
        let list = |form| {
            Vec::from_iter(syllables(form).map(|(k, e)| format!("{k} => {}", number(e)))).join(", ")
        };
        let title = self.group.comment().replace("#=", "# =");
        let mut text = format!(
            "# {title}\n{}using Oscar\nc = collector({})\n",
            self.numbering(),
            self.written.len()
        );
        for (place, order, form) in &self.powers {
            text += &format!("set_relative_order!(c, {}, {})\n", place + 1, number(order));
            if !is_identity(form) {
                text += &format!("set_power!(c, {}, [{}])\n", place + 1, list(form));
            }
        }
        for (Pair { i, j }, form) in &self.conjugates {
            text += &format!(
                "set_conjugate!(c, {}, {}, [{}])\n",
                j.number(),
                i.number(),
                list(form)
            );
        }
        text + "G = pc_group(c)\n"
    }

    /// nq assumes nothing, so the pairs that commute are listed too.
    pub fn for_nq(&self) -> String {
        let (names, comments) = self.names(Target::Nq, "#");
        let mut given = self.conjugates.iter().peekable();
        let relation = |pair: Pair| {
            let [j, i] = [pair.j, pair.i].map(|g| &names[g.index()]);
            let form = given.next_if(|(own, _)| *own == pair);
            let word = form.map_or(j.clone(), |(_, form)| product(&names, form, nq_power));
            format!("{j}^{i} = {word}")
        };
        let [names, relations] = self.listed(
            &names,
            Pair::all(names.len()).map(relation).collect(),
            nq_power,
        );
        let title = nq_title(self.group);
        format!(
            "# {title}\n# nilscope reads this with --torsion.\n{comments}< {names} |\n  {relations}\n>\n"
        )
    }

    pub fn for_magma(&self) -> String {
        let (names, comments) = self.names(Target::Magma, "//");
        let relation = |(pair, form): &(Pair, Form), by_inverse: bool| {
            let [j, i] = [pair.j, pair.i].map(|g| &names[g.index()]);
            let by = if by_inverse { &format!("({i}^-1)") } else { i };
            format!("{j}^{by} = {}", product(&names, form, power))
        };
        let plain = self.conjugates.iter().map(|own| relation(own, false));
        let relations = plain.chain(self.by_inverses.iter().map(|own| relation(own, true)));
        let [names, relations] = self.listed(&names, relations.collect(), power);
        let title = magma_title(self.group);
        format!(
            "// {title}\n{comments}G<{names}> := PolycyclicGroup< {names} |\n  {relations}\n>;\n"
        )
    }
}
