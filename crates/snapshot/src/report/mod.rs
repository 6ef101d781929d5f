//! The formats of the report. Their structure is a stable interface.

mod json;
mod junit;
mod pretty;
mod tap;

use std::io;

use crate::Format;
use crate::verdict::Verdict;

/// The pieces of a report, in the order in which they are written.
pub(crate) trait Formatter {
    fn opening(&self, _cases: usize) -> String {
        String::new()
    }

    /// What to say as soon as the case `number`, counted from 1, is done.
    fn entry(&self, _number: usize, _verdict: &Verdict) -> String {
        String::new()
    }

    fn closing(&self, verdicts: &[Verdict], warnings: &[String]) -> io::Result<String>;
}

pub(crate) fn in_format(format: Format) -> &'static dyn Formatter {
    match format {
        Format::Pretty => &pretty::Pretty,
        Format::Tap => &tap::Tap,
        Format::Json => &json::Json,
        Format::Junit => &junit::Junit,
    }
}
