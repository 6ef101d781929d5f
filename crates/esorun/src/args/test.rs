//! The options of `esorun test`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum, ValueHint};
use esorun_core::size::Size;
use esorun_snapshot::{Format, Mode, Settings};

use super::color::ColorArgs;
use super::values;

pub(super) const AFTER_HELP: &str = "\
Files beside a program `cat.tap`, all optional but `.out`:
  cat.tap.in       Its input
  cat.tap.args     Options of `esorun run`, split as a shell would
  cat.tap.out      The expected output, byte for byte
  cat.tap.err      A line `exit N`, then the expected standard error
  cat.tap.NAME.in  A further case; likewise .args, .out and .err

Exit codes:
  0  Every case passed or was blessed
  1  A case failed, or there was a warning under --deny-warnings
  2  No case was found, or bad usage";

#[derive(Args)]
pub(crate) struct TestArgs {
    /// Programs, and folders to search
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath, default_value = ".")]
    pub(crate) paths: Vec<PathBuf>,
    /// Record each result as its snapshot
    #[arg(long)]
    pub(crate) bless: bool,
    /// Run again whenever a program, an include, an input or a snapshot changes
    #[arg(long)]
    pub(crate) watch: bool,
    /// Exit with 1 if there is a warning, such as a case that reads input and has none
    #[arg(long)]
    pub(crate) deny_warnings: bool,
    /// Run only the cases whose names contain TEXT
    #[arg(long, value_name = "TEXT")]
    pub(crate) filter: Option<String>,
    /// Run N cases at once [default: one for each processor]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// The form of the report
    #[arg(long, value_name = "FORMAT", default_value = "pretty")]
    format: FormatArg,
    #[command(flatten)]
    pub(crate) color: ColorArgs,
    /// Fail a case that takes longer than TIME
    #[arg(long, value_name = "TIME", value_parser = values::duration, default_value = "10s")]
    #[arg(help_heading = "Limits")]
    timeout: Duration,
    /// Fail a case that writes more than SIZE
    #[arg(long, value_name = "SIZE", default_value = "16M", help_heading = "Limits")]
    max_output: Size,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatArg {
    Pretty,
    Tap,
    Json,
    Junit,
}

impl TestArgs {
    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.mode = if self.bless { Mode::Bless } else { Mode::Compare };
        settings.format = match self.format {
            FormatArg::Pretty => Format::Pretty,
            FormatArg::Tap => Format::Tap,
            FormatArg::Json => Format::Json,
            FormatArg::Junit => Format::Junit,
        };
        settings.jobs = crate::memory::fit_jobs(self.jobs.unwrap_or(settings.jobs));
        settings.warns_of_missing_input = self.deny_warnings;
        settings.timeout = self.timeout;
        settings.max_output = self.max_output.0;
        settings
    }
}
