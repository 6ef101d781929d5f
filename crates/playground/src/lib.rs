//! The interpreters, the analysis and the timeline, bound for the playground's workers.
//!
//! Results go to JavaScript as JSON, whose shapes `web/src/protocol.ts` declares.

mod debugger;
mod document;
mod json;
mod languages;
mod offsets;
mod project;
mod runner;

pub use debugger::Debugger;
pub use document::Document;
pub use languages::languages;
pub use project::Project;
pub use runner::Runner;
