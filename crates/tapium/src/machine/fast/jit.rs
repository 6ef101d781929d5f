//! Chooses between the portable engine and native code, and decides when to compile what.
//!
//! Compiling waits until the portable engine has spent a good part of the time that it will take. So a
//! short program never waits for it, and compiling cannot take most of a long program's time.

use std::mem;

use esorun_core::meter::memory::{self, Charge};
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;
use esorun_core::{Jit, Limit};
use tapium_ir::{BlockId, End, Memory, Part, Point};
use tapium_native::{Error, Function, HotBlock};

use super::code::{self, Translated};
use super::optimise::MAX_LIMITED_STEPS;
use super::portable::Portable;

/// The runs that make a block warm at first. A fuzzer's programs are short, so for those everything
/// happens sooner.
const WARM_RUNS: u64 = if cfg!(fuzzing) { 4 } else { 128 };
/// A block is among the hottest if no other has taken over this many times as long.
const HOTTEST_RANGE: u64 = 16;

// A unit of time is what the portable engine takes for a unit of `size`.
/// The time to get the compiler ready.
const START_TIME: u64 = if cfg!(fuzzing) { 0 } else { 500_000 };
/// The time that any compilation takes.
const COMPILE_TIME: u64 = if cfg!(fuzzing) { 100 } else { 200_000 };
/// The time that the portable engine must spend to earn a unit of size its compilation.
const COMPILE_TIME_EACH: u64 = if cfg!(fuzzing) { 10 } else { 6_000 };
/// The time to leave native code and come back.
const SWITCH_TIME: u64 = 48;

/// The greatest size of one function, which bounds the compiler's time and space.
const MAX_FUNCTION: usize = 1 << 12;
/// About the space that the compiler needs for a unit of size.
const COMPILE_BYTES_EACH: usize = 1 << 11;

pub(super) struct Engines {
    portable: Portable,
    /// Whether the blocks are watched. If not, only the portable engine runs them.
    is_on: bool,
    failure: Option<Error>,
    functions: Vec<Function>,
    native_code: Charge,
    /// For each block, what is known of it.
    profiles: MeteredVec<Profile>,
    /// The time that one function of all warm blocks could have saved, and that is not yet spent.
    time: u64,
    /// The fuel that the portable engine is to take before compiling is considered again.
    until_look: i64,
    /// The runs that make a block warm. It falls each time that all those are compiled.
    min_runs: u64,
    /// Whether there are functions for parts, which one function for all would do better.
    is_in_parts: bool,
}

/// What a block has done on the portable engine, and what native code it has.
#[derive(Clone, Copy, Default)]
struct Profile {
    runs: u64,
    passes: u64,
    /// The time that those have taken.
    time: u64,
    native: Native,
}

impl Profile {
    /// For a block that has not run, it is taken to be many.
    fn mean_passes(&self) -> u32 {
        self.passes.checked_div(self.runs).and_then(|mean| mean.try_into().ok()).unwrap_or(u32::MAX)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Native {
    #[default]
    None,
    /// It is compiled, but reached only from other blocks.
    Inner,
    Entry {
        function: u32,
        entry: u32,
    },
}

impl Engines {
    pub(super) fn new(jit: Jit) -> Self {
        Self {
            portable: Portable::new(),
            is_on: jit != Jit::Never,
            failure: None,
            functions: Vec::new(),
            native_code: Charge::default(),
            profiles: MeteredVec::new(),
            time: 0,
            until_look: START_TIME.cast_signed() / 2,
            min_runs: WARM_RUNS,
            is_in_parts: false,
        }
    }

    /// Why a compilation failed, if one did. No other is tried.
    pub(super) fn failure(&self) -> Option<String> {
        self.failure.as_ref().map(Error::to_string)
    }

    pub(super) fn native_bytes(&self) -> usize {
        self.native_code.bytes()
    }

    /// Runs from `point` as far as the engines can, and leaves it where they stopped.
    #[inline]
    pub(super) fn run(
        &mut self,
        code: &Translated,
        point: &mut Point,
        memory: &mut Memory<'_>,
    ) -> Result<(), Limit> {
        if self.is_on && self.profiles.len() < code.blocks.len() {
            self.is_on = self.profiles.resize(code.blocks.len(), Profile::default()).is_ok();
        }
        if !self.is_on {
            self.portable.run(code, point, memory, |_| false);
            return Ok(());
        }
        loop {
            if let Native::Entry { function, entry } = self.profiles[point.block as usize].native
                && point.part == Part::Start
            {
                *point = self.functions[function as usize].run(entry, memory);
                match (point.part, code.blocks[point.block as usize].end) {
                    (Part::End, End::Interpret { .. }) => return Ok(()),
                    (Part::End, _) => {}
                    (Part::Start, _) => self.count_switch(point.block),
                }
            }
            // The portable engine is stopped in time for the next look.
            let fuel = memory.fuel.min(self.until_look.max(2 * MAX_LIMITED_STEPS));
            let withheld = mem::replace(&mut memory.fuel, fuel) - fuel;
            let is_entry = |id| matches!(self.profiles[id as usize].native, Native::Entry { .. });
            let has_stopped = self.portable.run(code, point, memory, is_entry);
            let lacked_fuel = withheld > 0 && memory.fuel < MAX_LIMITED_STEPS;
            self.until_look -= fuel.min(fuel - memory.fuel).max(0);
            memory.fuel += withheld;
            if self.until_look <= 0 {
                self.consider_compiling(code)?;
            }
            if !(has_stopped || lacked_fuel) {
                return Ok(());
            }
        }
    }

    /// Takes note that native code has left `block` to the portable engine.
    fn count_switch(&mut self, block: BlockId) {
        self.until_look -= SWITCH_TIME.cast_signed();
        if self.profiles[block as usize].native == Native::None || self.is_in_parts {
            self.time += SWITCH_TIME;
        }
    }

    /// Takes note of what the portable engine has run since the last look.
    fn count_runs(&mut self, code: &Translated) {
        for ((id, node), profile) in (0..).zip(code.nodes.iter()).zip(self.profiles.iter_mut()) {
            let (runs, passes) = node.take_counts();
            let (runs, passes, block) =
                (u64::from(runs), u64::from(passes), &code.blocks[id as usize]);
            // Native code makes the passes of a loop of one block little faster.
            let in_passes = match block.end {
                End::Scan { .. } => passes,
                _ => passes * block.ops.len() as u64 / 8,
            };
            let time = runs * size(code, id) as u64 + in_passes;
            (profile.runs, profile.passes) = (profile.runs + runs, profile.passes + passes);
            profile.time += time;
            if profile.native == Native::None || self.is_in_parts {
                self.time += time;
            }
        }
    }

    pub(super) fn compile_all(&mut self, code: &Translated) -> Result<(), Limit> {
        self.profiles.resize(code.blocks.len(), Profile::default())?;
        self.compile(code, &self.blocks_where(code, |_| true))
    }

    /// Compiles all warm blocks together in the place of earlier code, or else the hottest of those
    /// that have none, if either has earned that.
    #[cold]
    fn consider_compiling(&mut self, code: &Translated) -> Result<(), Limit> {
        self.count_runs(code);
        let warm = self.blocks_where(code, |it| it.runs + it.passes >= self.min_runs);
        let is_new = |profile: &Profile| profile.native == Native::None;
        let most = self.profiles.iter().filter(|it| is_new(it)).map(|it| it.time).max();
        let least = most.unwrap_or(0) / HOTTEST_RANGE;
        let hottest = self.blocks_where(code, |it| is_new(it) && it.time > least);
        let time_in = |block: &HotBlock| self.profiles[block.id as usize].time;
        let time_in_hottest = hottest.iter().map(time_in).sum::<u64>().min(self.time);

        if self.time >= self.compile_time(code, &warm) {
            (self.time, self.min_runs) = (0, self.min_runs.div_ceil(8));
            (0..self.profiles.len() as BlockId).for_each(|id| self.set(code, id, Native::None));
            (self.functions, self.native_code, self.is_in_parts) = Default::default();
            self.compile(code, &warm)?;
        } else if time_in_hottest >= self.compile_time(code, &hottest) {
            (self.time, self.is_in_parts) = (self.time - time_in_hottest, true);
            self.compile(code, &hottest)?;
        }
        // A look takes time too, by the number of blocks.
        let wait = (COMPILE_TIME / 4).max(self.time / 8) + 8 * code.blocks.len() as u64;
        self.until_look = if self.failure.is_some() { i64::MAX } else { wait.cast_signed() };
        Ok(())
    }

    fn compile_time(&self, code: &Translated, blocks: &[HotBlock]) -> u64 {
        let size: usize = blocks.iter().map(|block| size(code, block.id)).sum();
        let start = if self.functions.is_empty() { START_TIME } else { 0 };
        start + COMPILE_TIME + COMPILE_TIME_EACH * size as u64
    }

    fn blocks_where(&self, code: &Translated, holds: impl Fn(&Profile) -> bool) -> Vec<HotBlock> {
        let blocks = (0..).zip(self.profiles.iter().zip(code.blocks.iter()));
        blocks
            .filter(|(_, (profile, block))| holds(profile) && block.end != End::Untranslated)
            .map(|(id, (profile, _))| HotBlock { id, passes: profile.mean_passes() })
            .collect()
    }

    fn compile(&mut self, code: &Translated, mut blocks: &[HotBlock]) -> Result<(), Limit> {
        while !blocks.is_empty() && self.failure.is_none() {
            let mut total = 0;
            let fits = |block: &&HotBlock| {
                total += size(code, block.id);
                total <= MAX_FUNCTION
            };
            let chosen;
            (chosen, blocks) = blocks.split_at(blocks.iter().take_while(fits).count().max(1));
            // A time limit or an interrupt is looked at before each function.
            work::check(usize::MAX)?;
            self.failure = self.add_function(code, chosen, total).err();
        }
        self.is_on = self.failure.is_none() || !self.functions.is_empty();
        Ok(())
    }

    fn add_function(
        &mut self,
        code: &Translated,
        blocks: &[HotBlock],
        size: usize,
    ) -> Result<(), Error> {
        memory::approve(size * COMPILE_BYTES_EACH).map_err(|_| Error::NoRoom)?;
        let function = tapium_native::compile(&code.blocks, blocks, code.settings.counting)?;
        let bytes = self.native_code.bytes() + function.bytes();
        code::approve(bytes)
            .and_then(|()| self.native_code.resize(bytes))
            .map_err(|_| Error::NoRoom)?;
        blocks.iter().for_each(|block| self.set(code, block.id, Native::Inner));
        for (entry, &id) in (0..).zip(function.entries()) {
            self.set(code, id, Native::Entry { function: self.functions.len() as u32, entry });
        }
        self.functions.push(function);
        Ok(())
    }

    fn set(&mut self, code: &Translated, id: BlockId, native: Native) {
        let (index, is_entry) = (id as usize, matches!(native, Native::Entry { .. }));
        self.profiles[index].native = native;
        code.nodes[index].set_stop(&code.blocks[index], is_entry);
    }
}

/// A measure of the time that `block` takes, to run or to compile.
fn size(code: &Translated, block: BlockId) -> usize {
    let block = &code.blocks[block as usize];
    block.ops.len() + if matches!(block.end, End::Scan { .. }) { 8 } else { 3 }
}
