//! The options of `esorun check`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};

use super::color::ColorArgs;
use super::program::LanguageArgs;

#[derive(Args)]
pub(crate) struct CheckArgs {
    /// Programs, and folders to search; `-` is standard input
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath, required_unless_present = "eval")]
    pub(crate) paths: Vec<PathBuf>,
    /// Check CODE instead of a file
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true, conflicts_with = "paths")]
    pub(crate) eval: Option<OsString>,
    /// Exit with 3 if there is a warning
    #[arg(long)]
    pub(crate) deny_warnings: bool,
    /// With json, write a line for each error or warning to standard output
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    pub(crate) format: CheckFormat,
    #[command(flatten)]
    pub(crate) color: ColorArgs,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum CheckFormat {
    Text,
    Json,
}
