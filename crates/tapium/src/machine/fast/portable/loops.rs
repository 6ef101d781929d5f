//! Runs a loop of one block, with its operations in registers.

use super::blocks::Head;
use super::node::{Body, Node, count};
use super::ops::offset;
use super::pair::{Window, apply_all};

impl Node {
    /// Runs it again until the cell is 0, or it cannot.
    #[inline(always)]
    pub(super) fn repeat(&self, cells: &mut [i64], head: Head) -> Head {
        let Some(window) = self.window.as_deref() else { return head };
        match *window.pairs {
            [only] if self.body == Body::Change => {
                self.passes(window, cells, head, &only.target, |it, cells| it.apply(cells, 0))
            }
            _ if window.are_transfers => self.repeat_pairs::<true>(window, cells, head),
            _ => self.repeat_pairs::<false>(window, cells, head),
        }
    }

    #[inline(never)]
    fn repeat_pairs<const ARE_TRANSFERS: bool>(
        &self,
        window: &Window,
        cells: &mut [i64],
        head: Head,
    ) -> Head {
        match *window.pairs {
            [a] => self.passes(window, cells, head, &[a], apply_all::<ARE_TRANSFERS>),
            [a, b] => self.passes(window, cells, head, &[a, b], apply_all::<ARE_TRANSFERS>),
            ref all => self.passes(window, cells, head, &all, apply_all::<ARE_TRANSFERS>),
        }
    }

    /// Each kind of loop has a function of its own, and so has all the registers.
    #[inline(never)]
    fn passes<T: Copy>(
        &self,
        window: &Window,
        cells: &mut [i64],
        Head { pointer, fuel }: Head,
        &body: &T,
        apply: impl Fn(&T, &mut [i64]) -> Option<()>,
    ) -> Head {
        let (shift, steps, width) =
            (self.shift, self.steps.get().cast_unsigned(), window.width as usize);
        // The fuel is enough for these at least, which is found without dividing.
        let most = fuel >> steps.next_power_of_two().ilog2();
        let tested = window.first.unsigned_abs() as usize;
        // The window of the last pass begins here.
        let (mut first, mut left) = (pointer.wrapping_sub(tested), most);
        while left > 0
            && let next = offset(first, shift)
            && let Some(cells) = cells.get_mut(next..).and_then(|rest| rest.get_mut(..width))
            && tested < width
            && apply(&body, cells).is_some()
        {
            (first, left) = (next, left - 1);
            if cells[tested] == 0 {
                break;
            }
        }
        count(&self.passes, (most - left) as u32);
        Head { pointer: first.wrapping_add(tested), fuel: fuel - (most - left) * i64::from(steps) }
    }
}
