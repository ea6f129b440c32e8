//! Fuzzes the reader that the variable `READER` names. Start it with `fuzz/run`.

#![no_main]

use std::sync::LazyLock;

use nilscope::{Group, Presentation};

static READER: LazyLock<String> = LazyLock::new(|| std::env::var("READER").expect("set READER"));
static GROUP: LazyLock<Group> = LazyLock::new(|| Group::new(&Presentation::load("free-2-3").unwrap()).unwrap());

/// Whatever is read must print, and read back equal.
fn check(read: Result<Presentation, nilscope::Error>) {
    match read {
        Ok(t) => assert_eq!(t.to_string().parse(), Ok(t)),
        Err(error) => assert!(!error.to_string().contains('\u{1b}')),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    match READER.as_str() {
        "expression" => match GROUP.evaluate(&text) {
            Ok(value) if value.exponents().iter().any(|e| e.to_f64().is_infinite()) => {}
            Ok(value) => assert_eq!(GROUP.evaluate(&value.to_string()), Ok(value)),
            Err(error) => assert!(!error.to_string().contains('\u{1b}')),
        },
        "code" => check(text.parse()),
        ending => {
            let path = std::env::temp_dir().join(format!("nilscope-fuzz-{}.{ending}", std::process::id()));
            std::fs::write(&path, bytes).unwrap();
            check(Presentation::load(path.to_str().unwrap()));
        }
    }
});
