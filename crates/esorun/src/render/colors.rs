//! Whether to use colour.

use std::fmt::Display;

use anstream::AutoStream;
use anstream::stream::RawStream;
use anstyle::Style;
use clap::ColorChoice;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Colors {
    On,
    Off,
}

impl Colors {
    pub(crate) fn choose(choice: ColorChoice, stream: &impl RawStream) -> Self {
        let is_on = match choice {
            ColorChoice::Always => true,
            ColorChoice::Auto => AutoStream::choice(stream) != anstream::ColorChoice::Never,
            ColorChoice::Never => false,
        };
        if !is_on {
            return Self::Off;
        }
        anstyle_query::windows::enable_ansi_colors();
        Self::On
    }

    pub(super) fn paint(self, style: Style, text: impl Display) -> String {
        match self {
            Self::On => format!("{style}{text}{style:#}"),
            Self::Off => text.to_string(),
        }
    }
}
