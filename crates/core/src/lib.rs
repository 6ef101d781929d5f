//! What esorun's languages share: source text, diagnostics as data, input and output, limits,
//! the machine interface and the state view.
//!
//! To **run programs**, use the items at the root: [`Language::run`] for a whole run in memory,
//! or a [`Run`] to go step by step. To **check** one, use [`analysis::Analysis`].
//!
//! To **write a language**, implement [`Language`] and [`machine::Machine`], and build the
//! machine's state from [`store`], [`int`] and [`text`], which keep it within the run's limits.

pub mod analysis;
pub mod diagnostic;
pub mod escape;
pub mod hint;
pub mod instruction;
pub mod int;
pub mod io;
pub mod lint;
pub mod load;
pub mod machine;
pub mod meter;
pub mod report;
pub mod size;
pub mod source;
pub mod store;
pub mod text;
pub mod view;

mod character;
mod edition;
mod failure;
mod findings;
mod guess;
mod host;
mod language;
mod languages;
mod limit;
mod options;
mod run;
mod stop;

pub use edition::Edition;
pub use failure::{Failure, FailureKind};
pub use host::{Host, Step};
pub use language::{Language, Outcome};
pub use languages::Languages;
pub use limit::Limit;
pub use options::{Eof, Includes, Jit, Options, Stepping, SystemMemory, Warn};
pub use run::{Run, Status};
pub use source::Source;
