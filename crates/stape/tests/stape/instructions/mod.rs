//! Each instruction, in each edition.

mod mirror;
mod pointer;
