//! Breakpoints: as the user writes them, and as they are set in a program.

mod anchor;
mod condition;
mod edit;
mod error;
mod outline;
mod set;
mod syntax;

pub use anchor::line_count;
pub use condition::fields;
pub use error::{BreakpointError, InvalidBreakpoint};
pub(crate) use outline::Outline;
pub use set::{Breakpoints, Change};
pub use syntax::Breakpoint;
