//! The options of `esorun debug`.

use clap::Args;

use super::{ProgramArgs, RunOptions};

#[derive(Args)]
pub(crate) struct DebugArgs {
    #[command(flatten)]
    pub(crate) program: ProgramArgs,
    #[command(flatten)]
    pub(crate) options: RunOptions,
}
