//! A result of `eval`, as JSON.

use serde_json::json;

use super::vectors;
use crate::algebra::poly::Names;
use crate::language::expr::{ElementStyle, Value};
use crate::language::notation::{Dialect, Math, Speller};

pub fn value_json(value: &Value, names: &Names, generators: &[String]) -> serde_json::Value {
    let ascii = |math: Math| Dialect::Ascii.write(&math.named(generators));
    let fractions = |entries: &[crate::algebra::poly::Scalar]| {
        entries
            .iter()
            .map(|x| ascii(Speller::naming(names).fraction(x)))
            .collect::<Vec<_>>()
    };
    let text = || ascii(value.written(ElementStyle::Word, names));
    match value {
        Value::Truth(truth) => json!({ "value": truth }),
        Value::Element(member) => {
            let exponents = member.exponents();
            let entries = exponents
                .iter()
                .map(|poly| ascii(Speller::naming(names).polynomial(poly)));
            json!({ "word": text(), "vector": entries.collect::<Vec<_>>() })
        }
        Value::List(entries) => {
            json!({ "list": entries.iter().map(|entry| value_json(entry, names, generators)).collect::<Vec<_>>() })
        }
        Value::Fractional(exponents) => json!({ "word": text(), "vector": fractions(exponents) }),
        Value::Lie(coordinates) => json!({ "lie": text(), "vector": fractions(coordinates) }),
        Value::Subgroup(subgroup) => {
            json!({ "subgroup": text(), "generators": vectors(subgroup.sequence()) })
        }
        Value::Presentation(group) => {
            json!({ "code": text(), "basis": vectors(&group.basis) })
        }
        Value::Map(map) => {
            json!({ "map": text(), "generators": vectors(map.source.sequence()), "images": vectors(&map.images) })
        }
        Value::InOtherGroup(value) => value_json(value, names, &[]),
        Value::Text(lines) => json!({ "text": lines }),
        _ => json!({ "value": text() }),
    }
}
