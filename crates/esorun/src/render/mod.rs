//! Turns the core's data into text for people or JSON for programs.

pub(crate) mod json;
pub(crate) mod text;

use std::fmt::Display;

use anstream::AutoStream;
use anstream::stream::RawStream;
use anstyle::Style;
use clap::ColorChoice;
use esorun_core::diagnostic::Level;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Colors {
    On,
    Off,
}

impl Colors {
    pub(crate) fn choose(choice: ColorChoice, stream: &impl RawStream) -> Self {
        match choice {
            ColorChoice::Always => Self::On,
            ColorChoice::Auto if AutoStream::choice(stream) != anstream::ColorChoice::Never => {
                Self::On
            }
            ColorChoice::Auto | ColorChoice::Never => Self::Off,
        }
    }

    fn paint(self, style: Style, text: impl Display) -> String {
        match self {
            Self::On => format!("{style}{text}{style:#}"),
            Self::Off => text.to_string(),
        }
    }
}

fn level_name(level: Level) -> &'static str {
    match level {
        Level::Error => "error",
        Level::Warning => "warning",
        _ => "note",
    }
}
