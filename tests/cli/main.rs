//! The `esorun` binary, end to end.

mod docs;
mod support;
