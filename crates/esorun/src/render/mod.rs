//! Turns the core's data into text for people or JSON for programs.

pub(crate) mod ci;
mod colors;
pub(crate) mod json;
mod stats;
pub(crate) mod text;

pub(crate) use colors::Colors;
pub(crate) use stats::Stats;
