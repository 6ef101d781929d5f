/// The two readings of a specification that gives each tape one pointer but two roles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edition {
    /// Each tape has one pointer, and memory starts in the first tape inside the main tape.
    Shared,
    /// Each tape has a pointer for each role, and both roles start on the main tape.
    Split,
}

impl esorun_core::Edition for Edition {
    const ALL: &[Self] = &[Self::Split, Self::Shared];
    const NAMES: &[&str] = &["split", "shared"];
}
