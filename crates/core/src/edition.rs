/// A language's own type for its editions.
pub trait Edition: Copy + PartialEq + 'static {
    /// Every edition, the default first.
    const ALL: &[Self];
    /// Their names, in the same order: what [`Language::editions`](crate::Language::editions)
    /// returns.
    const NAMES: &[&str];

    /// Its name.
    fn name(self) -> &'static str {
        Self::NAMES[Self::ALL.iter().position(|&edition| edition == self).unwrap_or(0)]
    }
}
