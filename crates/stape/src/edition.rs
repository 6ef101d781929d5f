//! The two forms that the author gave the language, and what tells them apart.

use esorun_core::diagnostic::{Diagnostic, Level};
use esorun_core::source::{Code, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edition {
    /// The operand is the instruction's mirror image in the loop's 0 pointer.
    Mirror,
    /// The operand is under the loop's data pointer, which moves at a speed of its own.
    Pointer,
}

impl esorun_core::Edition for Edition {
    const ALL: &[Self] = &[Self::Mirror, Self::Pointer];
    const NAMES: &[&str] = &["mirror", "pointer"];
}

/// Something in a program that means nothing in `mirror`, and so suggests `pointer`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PointerEvidence {
    name: &'static str,
    span: Span,
}

impl PointerEvidence {
    /// The first backslash anywhere or `%` in the main loop.
    pub(crate) fn find(code: &Code) -> Option<Self> {
        let mut depth = 0_usize;
        for (offset, byte) in code.text().bytes().enumerate() {
            let evidence = |name| Some(Self { name, span: code.span(offset..offset + 1) });
            match byte {
                b'\\' => return evidence("backslash"),
                b'%' if depth == 0 => return evidence("`%`"),
                b'[' => depth += 1,
                b']' => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        None
    }

    /// The note for a program that runs as `mirror` all the same.
    pub(crate) fn note(self) -> Diagnostic {
        let message = format!(
            "running as `mirror`, where this {} means nothing; choose with `--edition pointer` \
             or `--edition mirror`",
            self.name
        );
        Diagnostic::new(Level::Note, message).at(self.span, "")
    }

    /// Adds to a rejection why the program was read as `pointer`.
    pub(crate) fn explain(self, rejection: Diagnostic) -> Diagnostic {
        rejection.related(self.span, format!("this {} chose the `pointer` edition", self.name))
    }
}
