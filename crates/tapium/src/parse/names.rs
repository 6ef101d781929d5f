//! Numbers the names of a program, and finds what each means at the start.

use std::collections::HashMap;

use esorun_core::load::LoadError;
use esorun_core::meter::memory::Charge;
use esorun_core::store::MeteredVec;
use esorun_core::{Limit, escape, hint};

use super::error::{StackFeature, SyntaxError};
use super::program::Program;
use super::recorder::Recorder;
use crate::edition::Edition;
use crate::instruction::{Embedded, Index, Instruction, Meaning};

/// What a name costs in the map, beyond its text.
const ENTRY_BYTES: usize = 80;
const SHOWN_COLUMNS: usize = 70;
/// The errors that suggest a name. Each suggestion looks at every name.
const MOST_SUGGESTIONS: usize = 10;

pub(super) struct Names {
    edition: Edition,
    indices: HashMap<Box<str>, Index>,
    indices_charge: Charge,
    meanings: MeteredVec<Option<Meaning>>,
}

impl Names {
    pub(super) fn new(edition: Edition) -> Self {
        Self {
            edition,
            indices: HashMap::new(),
            indices_charge: Charge::default(),
            meanings: MeteredVec::new(),
        }
    }

    /// The index of the name `text`.
    pub(super) fn index(&mut self, text: &str) -> Result<Index, Limit> {
        if let Some(&index) = self.indices.get(text) {
            return Ok(index);
        }
        self.indices_charge.resize(self.indices_charge.bytes() + ENTRY_BYTES + text.len())?;
        let index = self.meanings.len() as Index;
        let meaning = Embedded::named(text, self.edition).map(Meaning::Embedded);
        self.meanings.push(meaning)?;
        self.indices.insert(text.into(), index);
        Ok(index)
    }

    /// Records a definition. At the start a name means its embedded function, if there is one,
    /// and else its last definition.
    pub(super) fn define(&mut self, name: Index, start: Index) {
        let meaning = &mut self.meanings[name as usize];
        if !matches!(meaning, Some(Meaning::Embedded(_))) {
            *meaning = Some(Meaning::Macro { start });
        }
    }

    /// What each name means at the start, unless one means nothing.
    pub(super) fn meanings(&self) -> Result<Option<MeteredVec<Meaning>>, Limit> {
        let known = MeteredVec::collect(self.meanings.iter().flatten().copied())?;
        Ok((known.len() == self.meanings.len()).then_some(known))
    }

    /// Records an error at each call of a name that means nothing.
    pub(super) fn reject_unknown(
        &self,
        program: &Program,
        recorder: &mut Recorder<'_>,
    ) -> Result<(), LoadError> {
        let is_unknown = |&index: &usize| matches!(program.instructions[index], Instruction::Call { name } if self.meanings[name as usize].is_none());
        for (nth, index) in (0..program.instructions.len()).filter(is_unknown).enumerate() {
            let name = program.text(index);
            let error = match Embedded::only_in_stack(name) {
                Some(function) => SyntaxError::OnlyInStack(StackFeature::Function(function)),
                None => SyntaxError::UnknownName {
                    name: escape::preview(name.chars(), SHOWN_COLUMNS),
                    nearest: (nth < MOST_SUGGESTIONS).then(|| self.nearest(name)).flatten(),
                },
            };
            let span = program.positions[index].span(name.len());
            recorder.error(LoadError::rejected(error.at(span)))?;
        }
        Ok(())
    }

    fn nearest(&self, name: &str) -> Option<String> {
        let known = (self.indices.iter())
            .filter(|&(_, &index)| self.meanings[index as usize].is_some())
            .map(|(text, _)| &**text)
            .chain(Embedded::all(self.edition).map(|(text, _)| text));
        hint::nearest(name, known).map(str::to_owned)
    }
}
