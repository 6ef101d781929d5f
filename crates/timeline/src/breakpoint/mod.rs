//! Breakpoints: as the user writes them, and as they are set in a program.

mod anchor;
mod condition;
mod edit;
mod error;
mod set;
mod sites;
mod syntax;

pub use anchor::line_count;
pub use condition::fields;
pub use error::{BreakpointError, InvalidBreakpoint};
pub use set::{Breakpoints, Change};
pub(crate) use sites::BreakpointSites;
pub use syntax::Breakpoint;
