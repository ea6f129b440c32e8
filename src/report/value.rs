//! A result of `eval`, as JSON.

use serde_json::json;

use crate::expr::{Form, Value};
use crate::notation::{Dialect, Math, Speller};
use crate::poly::Names;

pub fn value_json(value: &Value, names: &Names, generators: &[String]) -> serde_json::Value {
    let ascii = |math: Math| Dialect::Ascii.write(&math.named(generators));
    let fractions = |entries: &[crate::poly::Scalar]| {
        entries
            .iter()
            .map(|x| ascii(Speller::naming(names).fraction(x)))
            .collect::<Vec<_>>()
    };
    let vectors = |elements: &mut dyn Iterator<Item = &crate::group::Element>| {
        elements
            .map(|a| super::strings(a.exponents()))
            .collect::<Vec<_>>()
    };
    let text = || ascii(value.written(Form::Word, names));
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
            json!({ "subgroup": text(), "generators": vectors(&mut subgroup.sequence()) })
        }
        Value::Presentation(group) => {
            json!({ "code": text(), "basis": vectors(&mut group.basis.iter()) })
        }
        Value::Map(map) => {
            json!({ "map": text(), "generators": vectors(&mut map.source.sequence()), "images": vectors(&mut map.images.iter()) })
        }
        Value::Abroad(value) => value_json(value, names, &[]),
        Value::Text(lines) => json!({ "text": lines }),
        _ => json!({ "value": text() }),
    }
}
