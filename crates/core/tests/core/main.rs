//! The core, apart from any real language.

mod escape;
mod hint;
mod includes;
mod input;
mod int;
mod limits;
mod probe;
mod report;
mod shebang;
mod source;
mod store;
mod view;
