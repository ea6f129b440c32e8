//! What the command line and the explorer need to know to offer an output format.

#[derive(Clone, Copy, Debug)]
pub struct About {
    pub name: &'static str,
    pub extension: &'static str,
    pub help: &'static str,
}

pub const fn about(name: &'static str, extension: &'static str, help: &'static str) -> About {
    About {
        name,
        extension,
        help,
    }
}

pub const FOR_AMSMATH: About = about("latex", "tex", "For a document that uses amsmath");

pub trait OutputFormat: Copy + Send + Sync + 'static {
    const ALL: &'static [Self];

    fn about(self) -> About;
}
