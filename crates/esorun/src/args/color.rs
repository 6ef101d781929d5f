//! The option `--color`, which every command that reports has.

use clap::{Args, ColorChoice};

#[derive(Args, Clone, Copy)]
pub(crate) struct ColorArgs {
    /// When to use colour; auto means on a terminal, unless NO_COLOR is set
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub(crate) color: ColorChoice,
}
