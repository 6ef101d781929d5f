//! The engines of a build without the `jit` feature, or for a processor that it does not support.

use esorun_core::{Jit, Limit};
use tapium_ir::{Memory, Point};

use super::code::Translated;
use super::portable::Portable;

pub(super) struct Engines(Portable);

impl Engines {
    pub(super) fn new(_: Jit) -> Self {
        Self(Portable::new())
    }

    pub(super) fn compile_all(&mut self, _: &Translated) -> Result<(), Limit> {
        Ok(())
    }

    pub(super) fn failure(&self) -> Option<String> {
        Some("this build has no compiler".to_owned())
    }

    pub(super) fn native_bytes(&self) -> usize {
        0
    }

    pub(super) fn run(
        &mut self,
        code: &Translated,
        point: &mut Point,
        memory: &mut Memory<'_>,
    ) -> Result<(), Limit> {
        self.0.run(code, point, memory, |_| false);
        Ok(())
    }
}
