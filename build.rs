fn main() {
    // `include_dir!` does not tell Cargo when a preset is added.
    println!("cargo::rerun-if-changed=presets");
}
