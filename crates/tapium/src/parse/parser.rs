//! Turns tokens into instructions.

use esorun_core::Limit;
use esorun_core::analysis::{self, TokenKind};
use esorun_core::load::{LoadError, Loader};

use super::brackets::{Brackets, OpenBracket};
use super::error::{Construct, SyntaxError};
use super::lexer::{Lexeme, Num, Token};
use super::names::Names;
use super::program::{Definition, Program, Tuple};
use super::reader::Reader;
use super::recorder::Recorder;
use crate::edition::Edition;
use crate::instruction::{Count, INCLUDE, Index, Instruction, Type};

pub(super) fn parse(
    loader: &mut Loader<'_>,
    edition: Edition,
    recorder: &mut Recorder<'_>,
) -> Result<Program, LoadError> {
    let mut parser = Parser {
        reader: Reader::new(loader)?,
        recorder,
        program: Program::new(edition),
        names: Names::new(edition),
        brackets: Brackets::default(),
        lacks_include: false,
    };
    while let Some(lexeme) = parser.reader.next()? {
        match lexeme {
            Ok(Lexeme::Token(token)) => {
                if parser.take(token)? == Some(Instruction::Halt) && parser.brackets.is_empty() {
                    break;
                }
            }
            Ok(Lexeme::Include) => parser.include()?,
            Ok(Lexeme::Comment) => parser.mark(TokenKind::Comment),
            Ok(Lexeme::Space) => {}
            Err(error) => parser.reject(error)?,
        }
    }
    parser.finish()
}

struct Parser<'a, 'options, 'findings> {
    reader: Reader<'a, 'options>,
    recorder: &'a mut Recorder<'findings>,
    program: Program,
    names: Names,
    brackets: Brackets,
    /// Whether an include failed. It may have defined any name, or chosen the edition.
    lacks_include: bool,
}

impl Parser<'_, '_, '_> {
    /// Adds the instruction that `token` stands for, unless it is in error.
    #[inline]
    fn take(&mut self, token: Token) -> Result<Option<Instruction>, LoadError> {
        if !self.program.edition.has_stack()
            && !self.lacks_include
            && let Some(feature) = token.stack_feature()
        {
            self.reject(SyntaxError::OnlyInStack(feature))?;
        }
        let instruction = self.instruction(token)?;
        if let Some(instruction) = instruction {
            let position = self.reader.span().start;
            self.program.instructions.push(instruction)?;
            self.program.positions.push(position)?;
            // Brainfuck has long runs of these, which are taken at once.
            if let Token::Plus(num) | Token::Minus(num) | Token::Right(num) | Token::Left(num) =
                token
                && num == Num::Absent
                && let copies @ 1.. = self.reader.skip_copies()?
            {
                self.program.instructions.resize(self.here() as usize + copies, instruction)?;
                self.program.positions.extend((1..copies + 1).map(|nth| position.plus(nth)))?;
            }
        }
        Ok(instruction)
    }

    #[inline]
    fn instruction(&mut self, token: Token) -> Result<Option<Instruction>, LoadError> {
        let has_stack = self.program.edition.has_stack();
        Ok(Some(match token {
            Token::Plus(num) => Instruction::Add(self.count(num)?),
            Token::Minus(num) => Instruction::Subtract(self.count(num)?),
            Token::Right(num) => Instruction::Right(self.count(num)?),
            Token::Left(num) => Instruction::Left(self.count(num)?),
            Token::Comma(io_type) => {
                self.program.reads_bytes |= io_type == Type::Char;
                Instruction::Read(io_type)
            }
            Token::Dot(io_type) => Instruction::Write(io_type),
            Token::OpenBrace(num) if has_stack => Instruction::OpenRegion(self.count(num)?),
            Token::CloseBrace(num) if has_stack => Instruction::CloseRegion(self.count(num)?),
            Token::OpenBrace(_) => self.open_loop(Construct::BraceLoop)?,
            Token::CloseBrace(_) => return self.close_loop(Construct::BraceLoop),
            Token::OpenSquare => self.open_loop(Construct::SquareLoop)?,
            Token::CloseSquare => return self.close_loop(Construct::SquareLoop),
            Token::OpenRound => self.open_tuple()?,
            Token::CloseRound(num) => return self.close_tuple(num),
            Token::String => {
                let text = self.reader.text().trim_matches('"');
                Instruction::String { literal: self.program.literals.add(text.as_bytes())? }
            }
            Token::Name => Instruction::Call { name: self.names.index(self.reader.text())? },
            Token::Define => self.open_macro()?,
            Token::Semicolon if self.brackets.expects_closer(Construct::Macro) => {
                return self.close_macro();
            }
            Token::Semicolon => Instruction::Halt,
        }))
    }

    #[inline]
    fn count(&mut self, num: Num) -> Result<Count, Limit> {
        match num {
            Num::Absent => self.program.counts.add(1),
            Num::Written(value) => self.program.counts.add(value),
            Num::StackTop => Ok(Count::STACK_TOP),
        }
    }

    /// The index of the instruction that is being parsed.
    fn here(&self) -> Index {
        self.program.instructions.len() as Index
    }

    fn open_loop(&mut self, construct: Construct) -> Result<Instruction, Limit> {
        self.open(construct, self.here())?;
        Ok(Instruction::LoopStart { end: self.here() })
    }

    fn close_loop(&mut self, construct: Construct) -> Result<Option<Instruction>, LoadError> {
        let Some(start) = self.close(construct)? else { return Ok(None) };
        self.program.instructions[start as usize] = Instruction::LoopStart { end: self.here() };
        Ok(Some(Instruction::LoopEnd { start }))
    }

    fn open_tuple(&mut self) -> Result<Instruction, Limit> {
        let (tuple, start) = (self.program.tuples.len() as Index, self.here());
        let count = self.count(Num::Absent)?;
        self.program.tuples.push(Tuple { start, end: start, count })?;
        self.open(Construct::Tuple, tuple)?;
        Ok(Instruction::TupleStart { tuple })
    }

    fn close_tuple(&mut self, num: Num) -> Result<Option<Instruction>, LoadError> {
        let Some(tuple) = self.close(Construct::Tuple)? else { return Ok(None) };
        let (end, count) = (self.here(), self.count(num)?);
        let entry = &mut self.program.tuples[tuple as usize];
        (entry.end, entry.count) = (end, count);
        Ok(Some(Instruction::TupleEnd { tuple }))
    }

    fn open_macro(&mut self) -> Result<Instruction, Limit> {
        let (definition, start) = (self.program.definitions.len() as Index, self.here());
        let name = self.names.index(&self.reader.text()[1..])?;
        self.names.define(name, start);
        self.program.definitions.push(Definition { name, start, end: start })?;
        self.open(Construct::Macro, definition)?;
        Ok(Instruction::Define { definition })
    }

    fn close_macro(&mut self) -> Result<Option<Instruction>, LoadError> {
        let Some(definition) = self.close(Construct::Macro)? else { return Ok(None) };
        self.program.definitions[definition as usize].end = self.here();
        Ok(Some(Instruction::Return))
    }

    fn open(&mut self, construct: Construct, index: Index) -> Result<(), Limit> {
        self.brackets.open(OpenBracket { construct, span: self.reader.span(), index })
    }

    fn close(&mut self, construct: Construct) -> Result<Option<Index>, LoadError> {
        let (index, error) = self.brackets.close(construct);
        error.map_or(Ok(()), |error| self.reject(error))?;
        Ok(index)
    }

    fn include(&mut self) -> Result<(), LoadError> {
        let token = analysis::Token::new(TokenKind::Include, self.reader.span());
        self.recorder.token(token.meaning(&INCLUDE));
        self.reader.include().or_else(|error| {
            self.lacks_include = true;
            self.recorder.error(error)
        })
    }

    fn mark(&mut self, kind: TokenKind) {
        self.recorder.token(analysis::Token::new(kind, self.reader.span()));
    }

    /// Records an error in the last lexeme, and prepares to go on after it.
    #[cold]
    fn reject(&mut self, error: SyntaxError) -> Result<(), LoadError> {
        let span = self.reader.span();
        let mut diagnostic = error.at(span);
        match error {
            SyntaxError::NamelessMacro => self.brackets.allow_closer(Construct::Macro),
            // The words of a comment in another language's style are no further errors.
            SyntaxError::UnknownCharacter('/') if self.reader.text_after().starts_with('/') => {
                self.reader.extend_to_line_end();
            }
            SyntaxError::UnclosedString => {
                self.reader.extend_to_line_end();
                self.mark(TokenKind::Data);
            }
            SyntaxError::StrayCount | SyntaxError::StrayStackTop => {
                let before = self.reader.text_before();
                let code = before.trim_end_matches([' ', '\t']);
                if let Some(&last) = self.program.positions.last()
                    && code.ends_with(['+', '-', '>', '<', ')'])
                    && span.start.since(last) == before.len() - code.len() + 1
                {
                    let gap = last.plus(1).span(before.len() - code.len());
                    diagnostic = diagnostic.fix("remove the space", gap, "");
                }
            }
            _ => {}
        }
        self.recorder.error(LoadError::rejected(diagnostic))
    }

    fn finish(mut self) -> Result<Program, LoadError> {
        while let Some(open) = self.brackets.pop() {
            let unclosed = SyntaxError::Unclosed(open.construct).at(open.span);
            self.recorder.error(LoadError::rejected(unclosed))?;
        }
        (self.program.files, self.program.unread) = self.reader.finish()?;
        match self.names.meanings()? {
            Some(meanings) => self.program.meanings = meanings,
            None if self.lacks_include => {}
            None => self.names.reject_unknown(&self.program, self.recorder)?,
        }
        Ok(self.program)
    }
}
