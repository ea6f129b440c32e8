//! A result of `eval`, as JSON.

use serde_json::json;

use crate::expr::{Form, Value};
use crate::notation::{Dialect, Math, Speller};
use crate::poly::Names;

pub fn value_json(value: &Value, names: &Names) -> serde_json::Value {
    let ascii = |math: Math| Dialect::Ascii.write(&math);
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
            json!({ "list": entries.iter().map(|entry| value_json(entry, names)).collect::<Vec<_>>() })
        }
        _ => json!({ "value": text() }),
    }
}
