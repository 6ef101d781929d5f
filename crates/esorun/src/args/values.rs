//! Parsers for the values of options.

use std::ffi::OsStr;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use esorun_core::{Eof, Jit};

/// Offers names to help and completions, but accepts any text, so that the command can take other
/// spellings and explain a wrong one.
#[derive(Clone)]
pub(super) struct Suggestions(pub(super) Vec<&'static str>);

impl TypedValueParser for Suggestions {
    type Value = String;

    fn parse_ref(
        &self,
        _: &clap::Command,
        _: Option<&clap::Arg>,
        name: &OsStr,
    ) -> Result<String, clap::Error> {
        Ok(name.to_string_lossy().into_owned())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(PossibleValue::new)))
    }
}

pub(super) fn eof() -> impl TypedValueParser<Value = Eof> {
    PossibleValuesParser::new(Eof::ALL.iter().map(|eof| eof.name())).try_map(|name| {
        Eof::ALL.iter().copied().find(|eof| eof.name() == name).ok_or("not a choice of --eof")
    })
}

pub(super) fn jit() -> impl TypedValueParser<Value = Jit> {
    PossibleValuesParser::new(["auto", "always", "never"]).map(|name| match &*name {
        "always" => Jit::Always,
        "never" => Jit::Never,
        _ => Jit::Auto,
    })
}

/// A time such as `500ms` or `2m`. A bare number is seconds, as for `sleep` and `timeout`.
pub(super) fn duration(text: &str) -> Result<Duration, &'static str> {
    let parsed = match text.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(text).ok(),
    };
    let positive = parsed.filter(|time| !time.is_zero());
    positive.ok_or("expected a time above zero, such as 500ms, 10s or 2m")
}
