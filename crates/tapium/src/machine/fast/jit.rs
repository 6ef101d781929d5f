//! Chooses between the portable engine and native code, and decides when to compile what.
//!
//! Compiling waits until the portable engine has spent a good part of the time that it will take. So a
//! short program never waits for it, and compiling cannot take most of a long program's time.

use esorun_core::meter::memory::{self, Charge};
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;
use esorun_core::{Jit, Limit};
use tapium_ir::{BlockId, End, Memory, Part, Point};
use tapium_native::{Error, Function, HotBlock};

use super::code::{self, Translated};
use super::portable::{Observer, Portable, SHORT_SCAN};

/// The portable engine stops before a block each time that it has run this often. A fuzzer's
/// programs are short, so for those everything happens sooner.
const STOP_EVERY: i32 = if cfg!(fuzzing) { 8 } else { 256 };
/// So many strides of a scan count as a run of its block.
const STRIDES_PER_RUN: i64 = 12;
/// A block is among the hottest if no other has run over this many times as often.
const HOTTEST_RANGE: u32 = 16;

// A unit of time is what the portable engine takes for a unit of `size`.
/// The time to get the compiler ready.
const START_TIME: u64 = if cfg!(fuzzing) { 0 } else { 250_000 };
/// The time that any compilation takes.
const COMPILE_TIME: u64 = if cfg!(fuzzing) { 100 } else { 60_000 };
/// The time that the portable engine must spend to earn a unit of size its compilation.
const COMPILE_TIME_EACH: u64 = if cfg!(fuzzing) { 10 } else { 3_000 };
/// The time to leave native code and come back.
const SWITCH_TIME: u64 = 16;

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
    /// The time at which to consider compiling again.
    next_look: u64,
    /// The runs that make a block warm. It falls each time that all those are compiled.
    min_runs: u32,
    /// Whether there are functions for parts, which one function for all would do better.
    is_in_parts: bool,
}

#[derive(Clone, Copy)]
struct Profile {
    /// The runs on the portable engine until that stops before it. For an entry, there are none.
    countdown: i32,
    /// Its runs there before the last stop.
    earlier_runs: u32,
    scans_far: bool,
    native: Native,
}

impl Profile {
    const NEW: Self =
        Self { countdown: STOP_EVERY, earlier_runs: 0, scans_far: false, native: Native::None };

    fn runs(&self) -> u32 {
        self.earlier_runs.saturating_add(STOP_EVERY.abs_diff(self.countdown))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Native {
    None,
    /// It is compiled, but reached only from other blocks.
    Inner,
    Entry {
        function: u32,
        entry: u32,
    },
}

impl Observer for &mut [Profile] {
    #[inline]
    fn stops_at(&mut self, block: BlockId) -> bool {
        let countdown = &mut self[block as usize].countdown;
        let stops = *countdown <= 0;
        if !stops {
            *countdown -= 1;
        }
        stops
    }

    #[inline]
    fn scanned(&mut self, block: BlockId, strides: i64) {
        let profile = &mut self[block as usize];
        profile.countdown = profile.countdown.saturating_sub((strides / STRIDES_PER_RUN) as i32);
        profile.scans_far |= strides > SHORT_SCAN;
    }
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
            next_look: START_TIME,
            min_runs: STOP_EVERY.unsigned_abs() / 2,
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
            self.is_on = self.profiles.resize(code.blocks.len(), Profile::NEW).is_ok();
        }
        if !self.is_on {
            self.portable.run(code, point, memory, &mut ());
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
                    (Part::Start, _) => self.count_run(code, point.block, SWITCH_TIME),
                }
            } else if point.part == Part::Start {
                self.count_run(code, point.block, 0);
            }
            if self.time >= self.next_look {
                self.consider_compiling(code)?;
            }
            if !self.portable.run(code, point, memory, &mut &mut *self.profiles) {
                return Ok(());
            }
        }
    }

    /// Takes note of a run of `block` on the portable engine, and of the time to `switch` to that.
    fn count_run(&mut self, code: &Translated, block: BlockId, switch: u64) {
        let profile = &mut self.profiles[block as usize];
        let mut new_runs = 0;
        if !matches!(profile.native, Native::Entry { .. }) {
            profile.countdown = profile.countdown.saturating_sub(1);
            if profile.countdown <= 0 {
                new_runs = STOP_EVERY.abs_diff(profile.countdown);
                (profile.earlier_runs, profile.countdown) = (profile.runs(), STOP_EVERY);
            }
        }
        if profile.native == Native::None || self.is_in_parts {
            self.time += switch + u64::from(new_runs) * size(code, block) as u64;
        }
    }

    pub(super) fn compile_all(&mut self, code: &Translated) -> Result<(), Limit> {
        self.profiles.resize(code.blocks.len(), Profile { scans_far: true, ..Profile::NEW })?;
        self.compile(code, &self.blocks_where(code, |_| true))
    }

    /// Compiles all warm blocks together in the place of earlier code, or else the hottest of those
    /// that have none, if either has earned that.
    #[cold]
    fn consider_compiling(&mut self, code: &Translated) -> Result<(), Limit> {
        let warm = self.blocks_where(code, |it| it.runs() >= self.min_runs);
        let is_new = |profile: &Profile| profile.native == Native::None;
        let most = self.profiles.iter().filter(|it| is_new(it)).map(Profile::runs).max();
        let least = most.unwrap_or(0) / HOTTEST_RANGE;
        let hottest = self.blocks_where(code, |it| is_new(it) && it.runs() > least);
        let time_in = |&HotBlock { id, .. }: &HotBlock| {
            u64::from(self.profiles[id as usize].runs()) * size(code, id) as u64
        };
        let time_in_hottest = hottest.iter().map(time_in).sum::<u64>().min(self.time);

        if self.time >= compile_time(code, &warm) {
            (self.time, self.min_runs) = (0, self.min_runs.div_ceil(8));
            self.profiles.iter_mut().for_each(|profile| profile.native = Native::None);
            (self.functions, self.native_code, self.is_in_parts) = Default::default();
            self.compile(code, &warm)?;
        } else if time_in_hottest >= compile_time(code, &hottest) {
            (self.time, self.is_in_parts) = (self.time - time_in_hottest, true);
            self.compile(code, &hottest)?;
        }
        // A look takes time too, by the number of blocks.
        let wait = (COMPILE_TIME / 2).max(self.time / 8) + 8 * code.blocks.len() as u64;
        self.next_look = if self.failure.is_some() { u64::MAX } else { self.time + wait };
        Ok(())
    }

    fn blocks_where(&self, code: &Translated, holds: impl Fn(&Profile) -> bool) -> Vec<HotBlock> {
        let blocks = (0..).zip(self.profiles.iter().zip(code.blocks.iter()));
        blocks
            .filter(|(_, (profile, block))| holds(profile) && block.end != End::Untranslated)
            .map(|(id, (profile, _))| HotBlock { id, scans_far: profile.scans_far })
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
        blocks.iter().for_each(|block| self.profiles[block.id as usize].native = Native::Inner);
        for (entry, &block) in (0..).zip(function.entries()) {
            let profile = &mut self.profiles[block as usize];
            profile.native = Native::Entry { function: self.functions.len() as u32, entry };
            profile.countdown = 0;
        }
        self.functions.push(function);
        Ok(())
    }
}

fn compile_time(code: &Translated, blocks: &[HotBlock]) -> u64 {
    let size: usize = blocks.iter().map(|block| size(code, block.id)).sum();
    COMPILE_TIME + COMPILE_TIME_EACH * size as u64
}

/// A measure of the time that `block` takes, to run or to compile.
fn size(code: &Translated, block: BlockId) -> usize {
    let block = &code.blocks[block as usize];
    block.ops.len() + if matches!(block.end, End::Scan { .. }) { 8 } else { 3 }
}
