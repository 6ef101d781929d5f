//! What recent scans have passed. A brainfuck program often crosses one array again and again, to
//! carry a number over it a unit at a time.

use super::scan::Search;

/// The most stretches that are remembered.
const MAX_STRETCHES: usize = 6;
/// A shorter stretch is not worth remembering.
const MIN_STRETCH: i64 = 8;

/// The cells from `first` to `last`, `step` apart, none of which holds `lacks`.
#[derive(Clone, Copy, Default)]
struct Stretch {
    first: usize,
    last: usize,
    step: usize,
    lacks: i64,
}

impl Stretch {
    /// Whether it says that the cell `index` does not hold `value`.
    #[inline]
    fn rules_out(&self, index: usize, value: i64) -> bool {
        self.lacks == value
            && (self.first..=self.last).contains(&index)
            && (index - self.first).is_multiple_of(self.step)
    }
}

#[derive(Default)]
pub(super) struct ScanCache {
    known: [Stretch; MAX_STRETCHES],
    len: usize,
}

impl ScanCache {
    /// Gives the strides of `search`, and how many of them were skipped.
    #[inline]
    pub(super) fn search(&mut self, search: Search<'_>) -> (i64, i64) {
        let Search { cells, start, stride, sought, most } = search;
        let step = stride.unsigned_abs() as usize;
        let mut passed = Stretch { first: start, last: start, step, lacks: sought };
        let (mut strides, mut skipped, mut misses) = (0, 0, 0);
        while let rest @ Search { start: at, .. } = search.after(strides)
            && strides < most
            && cells[at] != sought
        {
            let known = self.known[..self.len]
                .iter()
                .position(|it| it.step == step && it.rules_out(at, sought));
            if let Some(index) = known {
                let Stretch { first, last, .. } = self.remove(index);
                (passed.first, passed.last) = (passed.first.min(first), passed.last.max(last));
                let cells_ahead = if stride < 0 { at - first } else { last - at };
                let skip = rest.most.min((cells_ahead / step) as i64);
                (strides, skipped, misses) = (strides + skip, skipped + skip, 0);
            } else {
                misses += 1;
            }
            // A stretch often begins just beyond a cell that was a marker a moment ago.
            let rest = search.after(strides);
            match if misses < 2 {
                Search { most: rest.most.min(1), ..rest }.singly()
            } else {
                rest.in_groups()
            } {
                0 => break,
                more => strides += more,
            }
        }
        if strides >= MIN_STRETCH || passed.first != passed.last {
            let last = search.after((strides - 1).max(0)).start;
            self.add(Stretch {
                first: passed.first.min(last),
                last: passed.last.max(last),
                ..passed
            });
        }
        (strides, skipped)
    }

    /// Takes note that the cell `index` now holds `value`.
    #[inline]
    pub(super) fn cut(&mut self, index: usize, value: i64) {
        while let Some(at) = self.known[..self.len].iter().position(|it| it.rules_out(index, value))
        {
            let stretch = self.remove(at);
            if index > stretch.first {
                self.add(Stretch { last: index - stretch.step, ..stretch });
            }
            if index < stretch.last {
                self.add(Stretch { first: index + stretch.step, ..stretch });
            }
        }
    }

    fn remove(&mut self, index: usize) -> Stretch {
        self.len -= 1;
        self.known.swap(index, self.len);
        self.known[self.len]
    }

    /// Adds `stretch`, in the place of the shortest if there is no room.
    fn add(&mut self, stretch: Stretch) {
        if self.len == MAX_STRETCHES {
            let shortest =
                (0..MAX_STRETCHES).min_by_key(|&at| self.known[at].last - self.known[at].first);
            self.remove(shortest.unwrap_or(0));
        }
        self.known[self.len] = stretch;
        self.len += 1;
    }
}
