use std::collections::BTreeSet;
use std::mem;

use crate::diagnostic::{Diagnostic, Level};
use crate::lint::Lint;
use crate::meter::work;
use crate::source::{Position, Span};
use crate::{Options, Warn};

/// The warnings about steps that are not yet handed to the host.
#[derive(Clone, Debug)]
pub struct Warnings {
    mode: Warn,
    allowed: Vec<String>,
    reported: BTreeSet<(Option<Position>, &'static str)>,
    pending: Vec<Diagnostic>,
}

impl Warnings {
    pub(super) fn new(options: &Options) -> Self {
        Self {
            mode: options.warn,
            allowed: if options.warn == Warn::All { Vec::new() } else { options.allow.clone() },
            reported: BTreeSet::new(),
            pending: Vec::new(),
        }
    }

    /// Whether warnings are wanted. This never changes during a run, so a machine can test it once
    /// for each batch of steps.
    #[inline]
    pub fn is_on(&self) -> bool {
        self.mode != Warn::Off
    }

    /// Warns about the step being taken, whose instruction was written at `span`, and ends the
    /// batch. `describe` is called only if the warning is wanted; what it returns is made a warning
    /// of `lint`, and is put at `span` unless it has a place of its own.
    #[cold]
    pub fn add(
        &mut self,
        lint: &Lint,
        span: impl Into<Option<Span>>,
        describe: impl FnOnce() -> Diagnostic,
    ) {
        let span = span.into();
        if !self.is_on()
            || self.allowed.iter().any(|name| name == lint.name)
            || self.mode == Warn::Once && !self.reported.insert((span.map(|s| s.start), lint.name))
        {
            return;
        }
        let warning = Diagnostic { level: Level::Warning, code: Some(lint.name), ..describe() };
        self.pending.push(if warning.primary.is_some() { warning } else { warning.at(span, "") });
        work::end_batch();
    }

    pub(crate) fn take(&mut self) -> Vec<Diagnostic> {
        mem::take(&mut self.pending)
    }
}
