//! The answers to requests. Each is `None` for a document that is not open or in no known language.

pub(crate) mod completion;
pub(crate) mod diagnostics;
pub(crate) mod hover;
pub(crate) mod navigation;
mod occurrences;
pub(crate) mod rename;
pub(crate) mod semantic_tokens;
