use std::fs;

use fastrand::Rng;
use ibig::IBig;

use super::*;
use crate::algebra::poly::Names;
use crate::base::index::Triple;
use crate::base::limits::Budget;
use crate::groups::group::Group;
use crate::groups::group::testing::*;
use crate::language::expr::Environment;
use crate::language::notation::{Dialect, normal_form};

fn awkward_text(rng: &mut Rng) -> String {
    let parts = [
        "a",
        " ",
        "\n",
        "\r",
        "\t",
        "#",
        ": ",
        "\"",
        "'",
        "\\",
        "[",
        "{",
        "\u{1b}[2J",
        "é",
        "\u{a0}",
        "𝔾",
        "null",
        "- ",
        "\u{85}",
    ];
    (0..rng.usize(0..30))
        .map(|_| parts[rng.usize(..parts.len())])
        .collect()
}

#[test]
fn whatever_is_written_reads_back_equal() {
    let (mut rng, budget) = (Rng::with_seed(1), Budget::default());
    for round in 0..200 {
        let mut t = Presentation::abelian(1 + round % 12).unwrap();
        for triple in Triple::all(t.length()).filter(|triple| triple.k.index() % 3 == round % 3) {
            t.set(triple, IBig::from(rng.i8(-9..=9)).pow(rng.usize(1..120)));
        }
        let preset = Preset {
            modulo: Vec::new(),
            exercises: vec![crate::language::exercise::Exercise {
                question: format!("?{}", awkward_text(&mut rng)),
                answer: "g1".into(),
                hint: awkward_text(&mut rng),
            }],
            model: None,
            family: None,
            name: awkward_text(&mut rng),
            description: awkward_text(&mut rng),
            generators: (0..t.length() * (round % 2))
                .map(|index| format!("y{index}"))
                .collect(),
            elements: vec![NamedElement {
                name: "null".into(),
                expression: "[g1, g1]".into(),
            }],
            walkthroughs: vec![Walkthrough {
                word: "1".into(),
                note: awkward_text(&mut rng),
                ..Walkthrough::default()
            }],
            presentation: t.clone(),
        };
        for yaml in [preset.to_yaml(false), preset.to_yaml(true)] {
            assert_eq!(
                Loaded::from_bytes(
                    yaml.as_bytes(),
                    "a.yaml".as_ref(),
                    Default::default(),
                    &budget
                )
                .map(|loaded| loaded.preset)
                .as_ref(),
                Ok(&preset)
            );
        }
        assert!(preset.to_yaml(true).is_ascii());
        assert_eq!(
            Presentation::from_share_code(&t.share_code()).as_ref(),
            Ok(&t)
        );
        assert_eq!(
            crate::formats::gap::read(
                &crate::formats::gap::write::group(&preset.named(&[])),
                Default::default(),
                &budget
            )
            .unwrap()
            .presentation,
            t
        );
    }
}

#[test]
fn relations_in_every_form_give_the_same_constants() {
    let (mut rng, budget) = (Rng::with_seed(2), Budget::default());
    for length in [4, 5, 6, 7, 8, 8] {
        let group = random_group(length, &mut rng);
        let (elements, mut scope) = (
            Environment::elements(&group, &budget),
            Scope::new(length, &[]),
        );
        let mut yaml = format!("hirsch_length: {length}\nrelations:\n");
        for pair in group.presentation().non_commuting() {
            let (a, b) = (pair.j, pair.i);
            let forms = [
                format!("[{a},{b}]"),
                format!("[{b},{a}]"),
                format!("{a}^{b}"),
                format!("{b}^{a}"),
                format!("{a}*{b}"),
            ];
            for left in [&forms[rng.usize(..forms.len())], &format!("{a}^({b}^-1)")] {
                let right = normal_form(
                    &scope.element(left, elements).unwrap().exponents(),
                    Names::NONE,
                );
                yaml += &format!("  - \"{left} = {}\"\n", Dialect::Ascii.write(&right));
            }
        }
        assert_eq!(
            &Preset::from_yaml(&yaml, &budget).unwrap().presentation,
            group.presentation()
        );
    }
}

#[test]
fn the_gallery_covers_every_length_and_everything_in_it_evaluates() {
    let budget = Budget::default();
    let presets: Vec<_> = Store::default()
        .entries(&budget)
        .into_iter()
        .map(|e| (e.name, e.content.unwrap().preset))
        .collect();
    assert!((1..=7).all(|length| {
        presets
            .iter()
            .any(|(_, preset)| preset.presentation.length() == length)
    }));
    for (name, preset) in presets {
        let group = Group::check(&preset.presentation, &budget).unwrap().ok();
        assert_eq!(group.is_none(), name.starts_with("fails-"), "{name}");
        let words = Environment::words(&preset.presentation, group.as_ref(), &budget);
        let mut scope = preset.scope(words);
        let traced = preset
            .walkthroughs
            .iter()
            .map(|w| &w.word)
            .filter(|word| !word.is_empty());
        for text in preset
            .elements
            .iter()
            .map(|element| &element.name)
            .chain(traced)
        {
            scope.run(text, words).unwrap();
        }
        assert!(
            !preset.exercises.is_empty()
                || !preset.elements.is_empty() && preset.description.contains("Try"),
            "{name}"
        );
    }
}

#[test]
fn saving_asks_about_each_hazard_and_a_failure_keeps_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.yaml");
    let preset = Preset {
        name: "Number # 1".into(),
        ..Preset::bare(family("ut:3").presentation().clone())
    };
    assert_eq!(Hazard::of(&path, None), None);
    let origin = preset.save(&path).unwrap();
    assert_eq!(Hazard::of(&path, Some(&origin)), None);
    assert_eq!(Hazard::of(&path, None), Some(Hazard::AnotherFile));

    let commented = "hirsch_length: 2 # mine\n";
    fs::write(&path, commented).unwrap();
    assert_eq!(
        Hazard::of(&path, Some(&origin)),
        Some(Hazard::ChangedOnDisk)
    );
    let reopened = Store::default()
        .load(path.to_str().unwrap(), &Budget::default())
        .unwrap();
    assert_eq!(
        Hazard::of(&path, reopened.origin.as_ref()),
        Some(Hazard::CommentsLost)
    );

    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert!(preset.save(&path).is_err());
    assert_eq!(fs::read_to_string(&path).unwrap(), commented);
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}
