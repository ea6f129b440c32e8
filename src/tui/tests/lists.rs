//! Lists and transcripts in the Calculator.

use super::rig::*;

#[test]
fn a_list_follows_every_edit_and_a_long_one_folds() {
    let mut rig = Rig::new("3:t123=1", SMALL);
    rig.press("<tab><tab><tab>List([1..3], k -> Index(G, Group(g1^k, g2)))<enter>")
        .shows("[1, 4, 9]");
    rig.press("t123 = 2<enter>").shows("[2, 8, 18]");
    rig.press("2 <lt>= 3").shows("calculate").press("<esc>");
    rig.press("SubgroupsOfIndex(G, 4)<enter>")
        .shows("of length");
    insta::assert_snapshot!("folded", rig.text());
    rig.press("<enter>").shows(" 2  ⟨");
}

#[test]
fn a_transcript_opens_with_its_questions() {
    let mut rig = Rig::new(
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/transcript.g"),
        SMALL,
    );
    rig.press("<tab><tab><tab>")
        .shows("is not taken")
        .lacks("differs");
    insta::assert_snapshot!("transcript", rig.text());
    // A direct product with Z has more normal subgroups.
    rig.press("<^k>add a generator<enter>")
        .shows("differs from GAP's reply, 35");
}
