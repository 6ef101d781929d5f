/// The two readings of a specification that gives each tape one pointer but two roles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edition {
    /// Each tape has one pointer, and memory starts in the first tape inside the main tape.
    Shared,
    /// Each tape has a pointer for each role, and both roles start on the main tape.
    Split,
}

impl Edition {
    pub(crate) const NAMES: &[&str] = &["split", "shared"];

    pub(crate) fn named(name: Option<&str>) -> Self {
        if name == Some("shared") { Self::Shared } else { Self::Split }
    }
}
