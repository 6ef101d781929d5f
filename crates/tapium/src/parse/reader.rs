//! The tokens of a program, with those of each included file in its place.

use std::mem;
use std::ops::Range;

use esorun_core::load::{LoadError, Loader};
use esorun_core::meter::work;
use esorun_core::source::{Code, Span};
use esorun_core::store::MeteredVec;

use super::error::SyntaxError;
use super::lexer::{Piece, Token, lex};

/// The work of reading a token, beyond that of its bytes.
const TOKEN_WORK: usize = 16;

pub(super) struct Reader<'a, 'options> {
    loader: &'a mut Loader<'options>,
    current: OpenFile,
    /// The files that wait for an include to end, the main one first.
    including: MeteredVec<OpenFile>,
    files: MeteredVec<Code>,
}

/// A file, and the token of it that was read last.
struct OpenFile {
    code: Code,
    token: Range<usize>,
}

impl<'a, 'options> Reader<'a, 'options> {
    pub(super) fn new(loader: &'a mut Loader<'options>) -> Result<Self, LoadError> {
        let code = loader.code();
        Ok(Self {
            loader,
            files: MeteredVec::collect([code.clone()])?,
            current: OpenFile { code, token: 0..0 },
            including: MeteredVec::new(),
        })
    }

    /// The next token. Reading can go on after a mistake.
    #[inline]
    pub(super) fn next(&mut self) -> Result<Option<Result<Token, SyntaxError>>, LoadError> {
        loop {
            let start = self.current.token.end;
            let Some((piece, size)) = lex(&self.current.code.text()[start..]) else {
                let Some(including) = self.including.pop() else { return Ok(None) };
                self.current = including;
                continue;
            };
            work::check(TOKEN_WORK + size)?;
            self.current.token = start..start + size;
            match piece {
                Ok(Piece::Token(token)) => return Ok(Some(Ok(token))),
                Ok(Piece::Include) => self.include()?,
                Ok(Piece::Blank) => {}
                Err(mistake) => return Ok(Some(Err(mistake))),
            }
        }
    }

    fn include(&mut self) -> Result<(), LoadError> {
        let path = self.current.text()[1..].trim();
        let code = self.loader.include(path, self.span())?;
        self.files.push(code.clone())?;
        let including = mem::replace(&mut self.current, OpenFile { code, token: 0..0 });
        Ok(self.including.push(including)?)
    }

    /// The last token as it is written.
    pub(super) fn text(&self) -> &str {
        self.current.text()
    }

    /// Where the last token is written.
    #[inline]
    pub(super) fn span(&self) -> Span {
        self.current.code.span(self.current.token.clone())
    }

    /// Every file that was reached.
    pub(super) fn into_files(self) -> MeteredVec<Code> {
        self.files
    }
}

impl OpenFile {
    fn text(&self) -> &str {
        &self.code.text()[self.token.clone()]
    }
}
