use std::path::Path;

use crate::{Language, Source};

/// A table of languages, in which tools look up a program's.
#[derive(Clone, Copy)]
pub struct Languages(&'static [&'static dyn Language]);

impl Languages {
    /// The languages of `table`.
    pub const fn new(table: &'static [&'static dyn Language]) -> Self {
        Self(table)
    }

    /// The languages, in order.
    pub fn iter(self) -> impl Iterator<Item = &'static dyn Language> {
        self.0.iter().copied()
    }

    /// The language with this name or title, in any letter case.
    pub fn named(self, name: &str) -> Option<&'static dyn Language> {
        self.iter().find(|language| language.is_named(name))
    }

    /// The language with this extension, in any letter case.
    pub fn with_extension(self, extension: &str) -> Option<&'static dyn Language> {
        self.iter().find(|language| {
            language.extensions().iter().any(|known| known.eq_ignore_ascii_case(extension))
        })
    }

    /// The language that the extension of `path` stands for.
    pub fn of_path(self, path: &Path) -> Option<&'static dyn Language> {
        self.with_extension(path.extension()?.to_str()?)
    }

    /// The language that the `#!` line of `source` names, or else that of its extension.
    pub fn of_source(self, source: &Source) -> Option<&'static dyn Language> {
        let named = source.shebang().and_then(|line| self.named(line.lang()?));
        named.or_else(|| self.of_path(source.path()))
    }
}
