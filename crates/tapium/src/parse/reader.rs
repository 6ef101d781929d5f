//! The lexemes of a program, with those of each included file in its place.

use std::ops::Range;
use std::{iter, mem};

use esorun_core::Limit;
use esorun_core::load::{LoadError, Loader};
use esorun_core::meter::work;
use esorun_core::source::{Code, Position, Span};
use esorun_core::store::MeteredVec;

use super::error::SyntaxError;
use super::lexer::{Lexeme, lex};

/// The work of reading a token, beyond that of its bytes.
const TOKEN_WORK: usize = 16;

pub(super) struct Reader<'a, 'options> {
    loader: &'a mut Loader<'options>,
    current: OpenFile,
    /// The files that wait for an include to end, the main one first.
    including: MeteredVec<OpenFile>,
    files: MeteredVec<Code>,
}

/// A file, and the lexeme of it that was read last.
struct OpenFile {
    code: Code,
    lexeme: Range<usize>,
}

impl<'a, 'options> Reader<'a, 'options> {
    pub(super) fn new(loader: &'a mut Loader<'options>) -> Result<Self, LoadError> {
        let code = loader.code();
        Ok(Self {
            loader,
            files: MeteredVec::collect([code.clone()])?,
            current: OpenFile { code, lexeme: 0..0 },
            including: MeteredVec::new(),
        })
    }

    /// The next lexeme. Reading can go on after an error.
    #[inline]
    pub(super) fn next(&mut self) -> Result<Option<Result<Lexeme, SyntaxError>>, Limit> {
        loop {
            let start = self.current.lexeme.end;
            if let Some((lexeme, size)) = lex(&self.current.code.text()[start..]) {
                work::check(TOKEN_WORK + size)?;
                self.current.lexeme = start..start + size;
                return Ok(Some(lexeme));
            }
            let Some(including) = self.including.pop() else { return Ok(None) };
            self.current = including;
        }
    }

    /// Passes the copies of the last lexeme, an instruction of one byte, that follow it. The last
    /// copy is left, since it may have a count. Gives their number.
    #[inline]
    pub(super) fn skip_copies(&mut self) -> Result<usize, Limit> {
        let Range { start, end } = self.current.lexeme;
        let text = self.current.code.text().as_bytes();
        let copies = text[end..].iter().take_while(|&&byte| byte == text[start]).count();
        let skipped = copies.saturating_sub(1);
        work::check(skipped)?;
        self.current.lexeme = start + skipped..end + skipped;
        Ok(skipped)
    }

    /// Goes on in the file that the last lexeme, an include, names.
    pub(super) fn include(&mut self) -> Result<(), LoadError> {
        let path = self.current.text()[1..].trim();
        let code =
            self.loader.include(path, self.span()).map_err(|error| self.explain_comment(error))?;
        self.files.push(code.clone())?;
        let including = mem::replace(&mut self.current, OpenFile { code, lexeme: 0..0 });
        Ok(self.including.push(including)?)
    }

    /// Explains a failed include, if it would succeed without a comment that follows it.
    #[cold]
    fn explain_comment(&mut self, error: LoadError) -> LoadError {
        let (span, line) = (self.span(), self.current.text());
        let (LoadError::Rejected(_), Some((before, _))) = (&error, line.split_once('#')) else {
            return error;
        };
        let (path, end) = (before[1..].trim(), before.trim_end().len());
        let mut is_found = false;
        self.loader.attempt(|loader| {
            is_found = loader.include(path, span).is_ok();
            None::<()>
        });
        if !is_found {
            return error;
        }
        let comment = span.start.plus(before.len()).span(line.len() - before.len());
        let gap = span.start.plus(end).span(before.len() - end);
        let diagnostic = SyntaxError::CommentAfterInclude.at(comment);
        LoadError::rejected(diagnostic.fix("move the comment to the next line", gap, "\n"))
    }

    /// The last lexeme as it is written.
    pub(super) fn text(&self) -> &str {
        self.current.text()
    }

    /// Where the last lexeme is written.
    #[inline]
    pub(super) fn span(&self) -> Span {
        self.current.code.span(self.current.lexeme.clone())
    }

    /// The text of its file before the last lexeme.
    pub(super) fn text_before(&self) -> &str {
        &self.current.code.text()[..self.current.lexeme.start]
    }

    /// The text of its file after the last lexeme.
    pub(super) fn text_after(&self) -> &str {
        &self.current.code.text()[self.current.lexeme.end..]
    }

    /// Makes the rest of the line a part of the last lexeme.
    pub(super) fn extend_to_line_end(&mut self) {
        let rest = self.text_after();
        self.current.lexeme.end += rest.find('\n').unwrap_or(rest.len());
    }

    /// Every file that was reached, and where reading stopped in each that is still open.
    pub(super) fn finish(self) -> Result<(MeteredVec<Code>, MeteredVec<Position>), Limit> {
        let open = iter::once(&self.current).chain(self.including.iter().rev());
        let unread = MeteredVec::collect(open.map(|file| file.code.position(file.lexeme.end)))?;
        Ok((self.files, unread))
    }
}

impl OpenFile {
    fn text(&self) -> &str {
        &self.code.text()[self.lexeme.clone()]
    }
}
