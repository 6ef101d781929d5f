//! Mistakes in strings and comments, which end at the first `;` and nowhere else.

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::lint::Lint;
use esorun_core::source::{Code, Span};
use esorun_core::text::TextRef;

use super::list::{
    CLOSING_QUOTE, LOOKALIKE_CHARACTER, NO_ESCAPES, PARTLY_COMMENTED_LINE, UNENDED_COMMENT,
    UNENDED_STRING,
};
use crate::parse::{self, Lexeme, LexemeKind, Lexer, Terminator};
use crate::state::Value;

/// Checks the lexemes of a program, in order.
pub(super) struct TextLints<'a> {
    code: &'a Code,
    /// Where the previous lexeme ended, and whether it was `==`.
    previous: (usize, bool),
    /// A comment that begins its line and holds a token, if that was the previous lexeme.
    commented_token: Option<Span>,
    closing_quotes: Vec<Span>,
    /// Whether a string opens a quotation, which another string may well close.
    opens_quotation: bool,
    has_swallowed: bool,
}

impl<'a> TextLints<'a> {
    pub(super) fn new(code: &'a Code) -> Self {
        Self {
            code,
            previous: (0, false),
            commented_token: None,
            closing_quotes: Vec::new(),
            opens_quotation: false,
            has_swallowed: false,
        }
    }

    pub(super) fn check(&mut self, lexeme: &Lexeme<'_>, findings: &mut Findings) {
        let (text, range) = (self.code.text(), lexeme.range.clone());
        let start = range.end - lexeme.body.size();
        let body = &text[start..range.end];
        let (previous_end, follows_equal) = self.previous;
        self.previous = (range.end, lexeme.kind == LexemeKind::Word && body == "==");
        let begins_line = previous_end == 0 || text[previous_end..range.start].contains('\n');

        if let Some(comment) = self.commented_token.take()
            && !begins_line
            && lexeme.kind != LexemeKind::Comment
        {
            findings.report(
                Diagnostic::lint(
                    &PARTLY_COMMENTED_LINE,
                    "only the first token of this line is commented out",
                )
                .at(comment, "the comment ends at the `;`")
                .related(self.code.span(range.clone()), "this still runs")
                .help("put a `#` before each token"),
            );
        }
        match lexeme.kind {
            LexemeKind::Comment => {
                if begins_line
                    && !body.contains('\n')
                    && is_code(body)
                    && body.trim().parse::<i64>().is_err()
                {
                    self.commented_token = Some(self.code.span(range));
                }
                self.check_last_line(start, body, (&UNENDED_COMMENT, "comment"), is_code, findings);
            }
            LexemeKind::String if lexeme.terminator == Terminator::Complete => {
                // A text may list commands, one to a line.
                if body.lines().skip(1).filter(|line| is_named_command(line)).count() == 1 {
                    self.check_last_line(
                        start,
                        body,
                        (&UNENDED_STRING, "string"),
                        is_named_command,
                        findings,
                    );
                }
                self.check_quotes(start, body, follows_equal);
                self.check_escapes(start, body, findings);
            }
            _ => return,
        }
        self.check_lookalike(start, body, findings);
    }

    /// Reports what needed the whole program, and says whether a token was swallowed.
    pub(super) fn finish(self, findings: &mut Findings) -> bool {
        for &quote in self.closing_quotes.iter().filter(|_| !self.opens_quotation) {
            findings.report(
                Diagnostic::lint(&CLOSING_QUOTE, "this quotation mark is part of the string")
                    .at(quote, "a string ends at its `;`, and has no closing quote")
                    .help("remove it")
                    .fix("remove the quotation mark", quote, ""),
            );
        }
        self.has_swallowed
    }

    /// Looks for a token on the last line of a string or comment that has several.
    fn check_last_line(
        &mut self,
        start: usize,
        body: &str,
        (lint, noun): (&Lint, &str),
        is_token: fn(&str) -> bool,
        findings: &mut Findings,
    ) {
        let Some((before, line)) = body.rsplit_once('\n').filter(|(_, line)| is_token(line)) else {
            return;
        };
        self.has_swallowed = true;
        let token = start + body.len() - line.trim_start().len()..start + body.trim_end().len();
        let end = self.code.position(start + before.trim_end_matches('\n').len());
        let quoted = TextRef::from(line.trim()).preview(20);
        findings.report(
            Diagnostic::lint(lint, format!("`{quoted}` is part of a {noun}, and does not run"))
                .at(self.code.span(token), format!("the {noun} ends only after this"))
                .related(self.code.span(start - 1..start), "it begins here")
                .help(format!("end the {noun} with a `;` of its own"))
                .fix(format!("end the {noun}"), end.span(0), ";"),
        );
    }

    fn check_quotes(&mut self, start: usize, body: &str, follows_equal: bool) {
        let text = body.trim_end_matches(' ');
        let is_unpaired = body.matches(['"', '“', '”']).count() % 2 == 1;
        // `"";` is how a quotation mark is written, but beside `==` it is meant to be empty.
        let is_closing = text.ends_with(['"', '”']) && (text.len() > 1 || follows_equal);
        let is_inches = matches!(
            text.as_bytes(),
            [.., b'0'..=b'9', b'\'', b'0'..=b'9', b'"']
                | [.., b'0'..=b'9', b'\'', b'1', b'0' | b'1', b'"']
        );
        if is_unpaired
            && is_closing
            && !is_inches
            && let Some((at, quote)) = text.char_indices().next_back()
        {
            self.closing_quotes.push(self.code.position(start + at).span(quote.len_utf8()));
        } else {
            self.opens_quotation |= is_unpaired;
        }
    }

    fn check_escapes(&self, start: usize, body: &str, findings: &mut Findings) {
        // A Windows path, or a drawing, has backslashes that are meant.
        let is_drive = |window: &[u8]| matches!(window, [b'A'..=b'Z', b':', b'\\']);
        if body.as_bytes().windows(3).any(is_drive) || body.contains("\\\\") {
            return;
        }
        for (at, _) in body.match_indices('\\') {
            let (meant, name) = match body.as_bytes().get(at + 1) {
                Some(b'n') => ("\n", "line break"),
                Some(b't') => ("\t", "tab"),
                Some(b'"') => ("\"", "quotation mark"),
                _ => continue,
            };
            let (span, escape) = (self.code.position(start + at).span(2), &body[at..at + 2]);
            findings.report(
                Diagnostic::lint(
                    &NO_ESCAPES,
                    format!("`{escape}` is two characters, not a {name}"),
                )
                .at(span, "strings have no escapes")
                .help(format!("put the {name} itself in the string"))
                .fix(format!("write a {name}"), span, meant),
            );
        }
    }

    fn check_lookalike(&mut self, start: usize, body: &str, findings: &mut Findings) {
        let is_greek = |c: char| matches!(c, 'Ά'..='ώ');
        if let Some(at) = body.find('\u{37E}').filter(|_| !body.contains(is_greek)) {
            self.has_swallowed = true;
            let span = self.code.position(start + at).span('\u{37E}'.len_utf8());
            findings.report(
                Diagnostic::lint(&LOOKALIKE_CHARACTER, "this is a Greek question mark, not a `;`")
                    .at(span, "the text goes on past it")
                    .help("replace it with `;`")
                    .fix("write `;`", span, ";"),
            );
        }
    }
}

/// Whether `line`, which has no `;`, reads as brackets and at most one token.
fn is_code(line: &str) -> bool {
    let (mut lexer, mut has_bracket) = (Lexer::new(line.into()), false);
    while let Ok(Some(lexeme)) = lexer.next_lexeme() {
        match lexeme.kind {
            LexemeKind::Open | LexemeKind::Close => has_bracket = true,
            LexemeKind::Comment => break,
            // Prose closes its quotations.
            LexemeKind::String => return !lexeme.body.as_bytes().contains(&b'"'),
            LexemeKind::Word => {
                return lexeme.terminator == Terminator::EndOfText && value(&lexeme).is_some();
            }
        }
    }
    has_bracket
}

/// Whether `line` is just a command with a name. Signs and numbers are common in strings.
fn is_named_command(line: &str) -> bool {
    let Ok(Some(lexeme)) = Lexer::new(line.into()).next_lexeme() else { return false };
    lexeme.kind == LexemeKind::Word
        && lexeme.terminator == Terminator::EndOfText
        && line.contains(|c: char| c.is_ascii_alphabetic())
        && value(&lexeme).is_some_and(|value| value.is_command())
}

fn value(word: &Lexeme<'_>) -> Option<Value> {
    parse::word_value(word.body).ok().flatten()
}
