//! What esorun's languages share: source text, diagnostics as data, input and output, limits,
//! the machine interface and the state view.
//!
//! To **run programs**, use the items at the root: [`Language::run`] for a whole run in memory,
//! or a [`Run`] to go step by step.
//!
//! To **write a language**, implement [`Language`] and [`machine::Machine`], and build the
//! machine's state from [`store`], [`int`] and [`text`], which keep it within the run's limits.

pub mod diagnostic;
pub mod escape;
pub mod hint;
pub mod int;
pub mod io;
pub mod load;
pub mod machine;
pub mod meter;
pub mod report;
pub mod size;
pub mod source;
pub mod store;
pub mod text;
pub mod view;

mod failure;
mod host;
mod language;
mod limit;
mod options;
mod run;

pub use failure::{Failure, FailureKind};
pub use host::{Host, Step};
pub use language::{Language, Outcome};
pub use limit::Limit;
pub use options::{Eof, Includes, Options, Stepping};
pub use run::{Run, Status};
pub use source::Source;
