//! The stack of call sites, compressed so that an endless loop of tail calls takes no memory.

use esorun_core::Limit;
use esorun_core::store::MeteredVec;

/// The longest cycle of sites that is stored only once.
const LONGEST_CYCLE: usize = 16;
/// The sites that are stored before a cycle is looked for in them.
const SAMPLE: usize = 2 * LONGEST_CYCLE;

/// For each running subroutine, the top cell of the overlap that called it.
///
/// Even a tail call needs this, because its flattening goes on from there. But a loop calls from
/// the same few cells in turn, so the stack stores a cycle once, with a count.
#[derive(Clone, Debug, Default)]
pub(super) struct CallSites {
    stored: MeteredVec<usize>,
    cycles: MeteredVec<Cycle>,
    len: u64,
}

/// After the first `at` stored sites come `count` that each equal the one `period` before.
#[derive(Clone, Copy, Debug)]
struct Cycle {
    at: usize,
    period: usize,
    count: u64,
}

impl Cycle {
    /// Which stored site comes after the `count`.
    fn next(&self) -> usize {
        self.at - self.period + (self.count % self.period as u64) as usize
    }
}

impl CallSites {
    pub(super) fn len(&self) -> u64 {
        self.len
    }

    #[inline(always)]
    pub(super) fn push(&mut self, site: usize) -> Result<(), Limit> {
        match self.cycles.last_mut() {
            Some(cycle) if cycle.at == self.stored.len() && self.stored[cycle.next()] == site => {
                cycle.count += 1;
            }
            _ => self.store(site)?,
        }
        self.len += 1;
        Ok(())
    }

    fn store(&mut self, site: usize) -> Result<(), Limit> {
        self.stored.push(site)?;
        let at = self.stored.len();
        if at.is_multiple_of(SAMPLE) {
            let sample = &self.stored[at - SAMPLE..];
            let repeats = |&period: &usize| sample[period..] == sample[..SAMPLE - period];
            if let Some(period) = (1..=LONGEST_CYCLE).find(repeats) {
                self.cycles.push(Cycle { at, period, count: 0 })?;
            }
        }
        Ok(())
    }

    /// Removes `count` sites, at least one, and gives the last of them, if there are so many.
    pub(super) fn pop(&mut self, mut count: u64) -> Option<usize> {
        self.len = self.len.checked_sub(count)?;
        loop {
            match self.cycles.last_mut().filter(|cycle| cycle.at == self.stored.len()) {
                Some(cycle) if count <= cycle.count => {
                    cycle.count -= count;
                    return Some(self.stored[cycle.next()]);
                }
                Some(cycle) => {
                    count -= cycle.count;
                    self.cycles.pop();
                }
                None if count <= 1 => return self.stored.pop(),
                None => {
                    count -= 1;
                    self.stored.pop();
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::test_runner::{Config, RngSeed};
    use proptest::{prop_assert_eq, proptest};

    use super::CallSites;

    proptest! {
        // Not the testkit's settings: this file is published, and the testkit is not.
        #![proptest_config(Config {
            rng_seed: RngSeed::Fixed(0),
            failure_persistence: None,
            ..Config::default()
        })]

        #[test]
        fn it_is_a_stack(rounds in vec((vec(0..3_usize, 1..20), 0..200_usize, 1..150_usize), 1..12)) {
            let (mut sites, mut plain) = (CallSites::default(), Vec::new());
            for (cycle, pushes, pops) in rounds {
                for &site in cycle.iter().cycle().take(pushes) {
                    prop_assert_eq!(sites.push(site), Ok(()));
                    plain.push(site);
                }
                for count in [1, pops, 1] {
                    let popped = plain.len().checked_sub(count).map(|at| plain.split_off(at)[0]);
                    prop_assert_eq!(sites.pop(count as u64), popped);
                    prop_assert_eq!(sites.len(), plain.len() as u64);
                }
            }
        }
    }
}
