//! Turns tokens into instructions, and pairs brackets and macros.

use esorun_core::Limit;
use esorun_core::load::{LoadError, Loader};
use esorun_core::source::Span;
use esorun_core::store::MeteredVec;

use super::error::{Construct, SyntaxError};
use super::lexer::{Num, Token};
use super::names::Names;
use super::program::{Definition, Program, Tuple};
use super::reader::Reader;
use crate::edition::Edition;
use crate::instruction::{Count, Index, Instruction};

pub(super) fn parse(loader: &mut Loader<'_>, edition: Edition) -> Result<Program, LoadError> {
    let mut parser = Parser {
        reader: Reader::new(loader)?,
        program: Program::new(edition),
        names: Names::new(edition),
        open: MeteredVec::new(),
        open_macros: 0,
    };
    while let Some(token) = parser.reader.next()? {
        let span = parser.reader.span();
        let instruction = parser.instruction(token.map_err(|mistake| mistake.at(span))?)?;
        parser.program.instructions.push(instruction)?;
        parser.program.positions.push(span.start)?;
        if instruction == Instruction::Halt && parser.open.is_empty() {
            break;
        }
    }
    parser.finish()
}

struct Parser<'a, 'options> {
    reader: Reader<'a, 'options>,
    program: Program,
    names: Names,
    /// What is not yet closed, the innermost last.
    open: MeteredVec<Open>,
    open_macros: usize,
}

#[derive(Clone, Copy)]
struct Open {
    construct: Construct,
    span: Span,
    /// A loop's first instruction, or the place of a tuple or definition in its table.
    index: Index,
}

impl Parser<'_, '_> {
    #[inline]
    fn instruction(&mut self, token: Token) -> Result<Instruction, LoadError> {
        let has_stack = self.program.edition.has_stack();
        if !has_stack && let Some(feature) = token.stack_feature() {
            return Err(SyntaxError::OnlyInStack(feature).at(self.reader.span()));
        }
        Ok(match token {
            Token::Plus(num) => Instruction::Add(self.count(num)?),
            Token::Minus(num) => Instruction::Subtract(self.count(num)?),
            Token::Right(num) => Instruction::Right(self.count(num)?),
            Token::Left(num) => Instruction::Left(self.count(num)?),
            Token::Comma(io_type) => Instruction::Read(io_type),
            Token::Dot(io_type) => Instruction::Write(io_type),
            Token::OpenBrace(num) if has_stack => Instruction::OpenRegion(self.count(num)?),
            Token::CloseBrace(num) if has_stack => Instruction::CloseRegion(self.count(num)?),
            Token::OpenBrace(_) => self.open_loop(Construct::BraceLoop)?,
            Token::CloseBrace(_) => self.close_loop(Construct::BraceLoop)?,
            Token::OpenSquare => self.open_loop(Construct::SquareLoop)?,
            Token::CloseSquare => self.close_loop(Construct::SquareLoop)?,
            Token::OpenRound => self.open_tuple()?,
            Token::CloseRound(num) => self.close_tuple(num)?,
            Token::String => {
                let text = self.reader.text().trim_matches('"');
                Instruction::String { literal: self.program.literals.add(text.as_bytes())? }
            }
            Token::Name => Instruction::Call {
                name: self.names.index(self.reader.text(), self.reader.span())?,
            },
            Token::Define => self.open_macro()?,
            Token::Semicolon if self.open_macros > 0 => self.close_macro()?,
            Token::Semicolon => Instruction::Halt,
        })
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

    fn close_loop(&mut self, construct: Construct) -> Result<Instruction, LoadError> {
        let start = self.close(construct)?;
        self.program.instructions[start as usize] = Instruction::LoopStart { end: self.here() };
        Ok(Instruction::LoopEnd { start })
    }

    fn open_tuple(&mut self) -> Result<Instruction, Limit> {
        let (tuple, start) = (self.program.tuples.len() as Index, self.here());
        let count = self.count(Num::Absent)?;
        self.program.tuples.push(Tuple { start, end: start, count })?;
        self.open(Construct::Tuple, tuple)?;
        Ok(Instruction::TupleStart { tuple })
    }

    fn close_tuple(&mut self, num: Num) -> Result<Instruction, LoadError> {
        let tuple = self.close(Construct::Tuple)?;
        let (end, count) = (self.here(), self.count(num)?);
        let entry = &mut self.program.tuples[tuple as usize];
        (entry.end, entry.count) = (end, count);
        Ok(Instruction::TupleEnd { tuple })
    }

    fn open_macro(&mut self) -> Result<Instruction, Limit> {
        let (definition, start) = (self.program.definitions.len() as Index, self.here());
        let name = self.names.index(&self.reader.text()[1..], self.reader.span())?;
        self.names.define(name, start);
        self.program.definitions.push(Definition { name, start, end: start })?;
        self.open(Construct::Macro, definition)?;
        self.open_macros += 1;
        Ok(Instruction::Define { definition })
    }

    fn close_macro(&mut self) -> Result<Instruction, LoadError> {
        let definition = self.close(Construct::Macro)?;
        self.program.definitions[definition as usize].end = self.here();
        self.open_macros -= 1;
        Ok(Instruction::Return)
    }

    fn open(&mut self, construct: Construct, index: Index) -> Result<(), Limit> {
        self.open.push(Open { construct, span: self.reader.span(), index })
    }

    /// Closes the innermost construct, which must be a `closing`, and gives its index.
    fn close(&mut self, closing: Construct) -> Result<Index, LoadError> {
        let mistake = match self.open.pop() {
            Some(open) if open.construct == closing => return Ok(open.index),
            Some(open) => {
                SyntaxError::Crossed { closing, open: open.construct, opened_at: open.span }
            }
            None => SyntaxError::Unopened(closing),
        };
        Err(mistake.at(self.reader.span()))
    }

    fn finish(mut self) -> Result<Program, LoadError> {
        if let Some(open) = self.open.last() {
            return Err(SyntaxError::Unclosed(open.construct).at(open.span));
        }
        self.program.meanings = self.names.meanings()?;
        self.program.files = self.reader.into_files();
        Ok(self.program)
    }
}
