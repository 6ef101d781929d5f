//! The core, apart from any real language.

mod hint;
mod input;
mod int;
mod limits;
mod probe;
mod report;
mod source;
mod store;
mod view;
