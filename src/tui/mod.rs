pub const FIRST_PRESET: &str = "maximal-class-5";
pub fn explore(_: crate::preset::Loaded, _: crate::preset::Store, _: bool) -> std::io::Result<()> {
    Ok(())
}
