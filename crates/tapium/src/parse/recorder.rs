//! Records the parser's errors and tokens, or ends the parse at the first error.

use esorun_core::analysis::{Findings, Token};
use esorun_core::load::LoadError;

use super::error::StackFeature;

/// With findings it records each error, and the parser goes on. Without, the first ends the parse.
#[derive(Default)]
pub(super) struct Recorder<'a> {
    findings: Option<&'a mut Findings>,
    /// Why the program is read as `stack`, if that was not asked for.
    stack_feature: Option<StackFeature>,
    errors: usize,
}

impl<'a> Recorder<'a> {
    pub(super) fn new(
        findings: Option<&'a mut Findings>,
        stack_feature: Option<StackFeature>,
    ) -> Self {
        Self { findings, stack_feature, errors: 0 }
    }

    #[cold]
    pub(super) fn error(&mut self, error: LoadError) -> Result<(), LoadError> {
        let LoadError::Rejected(mut diagnostic) = error else { return Err(error) };
        if let (0, Some(feature)) = (self.errors, self.stack_feature) {
            let note = format!("the program is read as `stack`, because it uses {feature}");
            *diagnostic = diagnostic.note(note);
        }
        self.errors += 1;
        match &mut self.findings {
            Some(findings) => findings.report(*diagnostic),
            None => return Err(LoadError::Rejected(diagnostic)),
        }
        Ok(())
    }

    pub(super) fn errors(&self) -> usize {
        self.errors
    }

    pub(super) fn token(&mut self, token: Token) {
        if let Some(findings) = &mut self.findings {
            findings.token(token);
        }
    }
}
