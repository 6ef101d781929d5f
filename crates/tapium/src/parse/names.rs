//! Numbers the names of a program, and finds what each means at the start.

use std::collections::HashMap;

use esorun_core::load::LoadError;
use esorun_core::meter::memory::Charge;
use esorun_core::source::Span;
use esorun_core::store::MeteredVec;
use esorun_core::{Limit, escape, hint};

use super::error::{StackFeature, SyntaxError};
use crate::edition::Edition;
use crate::instruction::{Embedded, Index, Meaning};

/// What a name costs in the map, beyond its text.
const ENTRY_BYTES: usize = 80;
const SHOWN_COLUMNS: usize = 70;

pub(super) struct Names {
    edition: Edition,
    indices: HashMap<Box<str>, Index>,
    indices_charge: Charge,
    names: MeteredVec<Name>,
}

struct Name {
    first_seen: Span,
    meaning: Option<Meaning>,
}

impl Names {
    pub(super) fn new(edition: Edition) -> Self {
        Self {
            edition,
            indices: HashMap::new(),
            indices_charge: Charge::default(),
            names: MeteredVec::new(),
        }
    }

    /// The index of the name `text`, which is written at `span`.
    pub(super) fn index(&mut self, text: &str, span: Span) -> Result<Index, Limit> {
        if let Some(&index) = self.indices.get(text) {
            return Ok(index);
        }
        self.indices_charge.resize(self.indices_charge.bytes() + ENTRY_BYTES + text.len())?;
        let index = self.names.len() as Index;
        let meaning = Embedded::named(text, self.edition).map(Meaning::Embedded);
        self.names.push(Name { first_seen: span, meaning })?;
        self.indices.insert(text.into(), index);
        Ok(index)
    }

    /// Records a definition. At the start a name means its embedded function, if there is one,
    /// and else its last definition.
    pub(super) fn define(&mut self, name: Index, start: Index) {
        let meaning = &mut self.names[name as usize].meaning;
        if !matches!(meaning, Some(Meaning::Embedded(_))) {
            *meaning = Some(Meaning::Macro { start });
        }
    }

    /// What each name means at the start, unless one means nothing.
    pub(super) fn meanings(&self) -> Result<MeteredVec<Meaning>, LoadError> {
        let mut meanings = MeteredVec::with_capacity(self.names.len())?;
        for (index, name) in (0..).zip(self.names.iter()) {
            meanings.push(name.meaning.ok_or_else(|| self.unknown(index).at(name.first_seen))?)?;
        }
        Ok(meanings)
    }

    fn unknown(&self, unknown: Index) -> SyntaxError {
        let texts = || self.indices.iter().map(|(text, &index)| (&**text, index));
        let name = texts().find(|&(_, index)| index == unknown).map_or("", |(text, _)| text);
        if let Some(function) = Embedded::only_in_stack(name) {
            return SyntaxError::OnlyInStack(StackFeature::Function(function));
        }
        let known = texts()
            .filter(|&(_, index)| self.names[index as usize].meaning.is_some())
            .map(|(text, _)| text)
            .chain(Embedded::all(self.edition).map(|(text, _)| text));
        SyntaxError::UnknownName {
            name: escape::preview(name.chars(), SHOWN_COLUMNS),
            nearest: hint::nearest(name, known).map(str::to_owned),
        }
    }
}
