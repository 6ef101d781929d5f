use esorun_core::machine::Stop;
use esorun_core::meter::memory;
use esorun_core::store::{GapVec, MeteredVec, Nested, Shared, approve_walk, dismantle};
use esorun_core::{Language, Limit, Options};

use crate::probe::Probe;

#[test]
fn a_gap_vec_is_edited_as_a_vec_is() {
    let held = memory::held();
    let (mut gapped, mut plain) = (GapVec::new(), Vec::new());
    for turn in 0..5_000_usize {
        let at = turn * turn * 7919 % (plain.len() + 1);
        match turn * 31 % 11 {
            0..4 => {
                gapped.insert(at, turn).unwrap();
                plain.insert(at, turn);
            }
            4 => {
                gapped.insert_all(at, turn..turn + 3).unwrap();
                plain.splice(at..at, turn..turn + 3);
            }
            5 | 6 => assert_eq!(gapped.remove(at), (at < plain.len()).then(|| plain.remove(at))),
            7 => assert_eq!(gapped.pop(), plain.pop()),
            8 => assert!(gapped.drain(at..at + 3).eq(plain.drain(at..plain.len().min(at + 3)))),
            9 => gapped = gapped.clone(),
            _ => assert_eq!(gapped.get(at), plain.get(at)),
        }
        assert!(gapped.iter().eq(&plain));
    }
    assert!(plain.len() > 300);
    drop(gapped);
    assert_eq!(memory::held(), held);
}

#[test]
fn a_change_to_a_copy_leaves_the_original() {
    let original = Shared::new(MeteredVec::collect([1, 2]).unwrap()).unwrap();
    let mut copy = original.clone();
    assert!(!copy.is_unique());
    copy.make_mut().unwrap()[0] = 9;
    assert_eq!((&original[..], &copy[..]), (&[1, 2][..], &[9, 2][..]));
}

struct Tree(Vec<Shared<Tree>>);

impl Nested for Tree {
    fn children(&self) -> impl Iterator<Item = &Shared<Self>> {
        self.0.iter()
    }

    fn own_size(&self) -> usize {
        size_of_val(&self.0[..])
    }

    fn take_child(&mut self) -> Option<Shared<Self>> {
        self.0.pop()
    }
}

impl Drop for Tree {
    fn drop(&mut self) {
        dismantle(self);
    }
}

/// Whether a tree of `depth` levels, each of `copies` copies of the next, may be walked.
fn walk(depth: usize, copies: usize) -> Result<(), String> {
    let probe = Probe::stepping(move |_| {
        let wrap = |tree, _| Ok::<_, Limit>(Tree(vec![Shared::new(tree)?; copies]));
        approve_walk(&(0..depth).try_fold(Tree(Vec::new()), wrap)?)?;
        Err(Stop::Finished)
    });
    probe.run("", b"", &Options::default()).result.map_err(|failure| failure.to_string())
}

#[test]
fn a_million_levels_are_walked_and_dropped() {
    assert_eq!(walk(1_000_000, 1), Ok(()));
}

#[test]
fn a_walk_is_judged_by_the_size_without_sharing() {
    assert_eq!(walk(20, 2), Ok(()));
    assert_eq!(walk(100, 2), Err("the memory limit of 1 GiB was reached".to_owned()));
}
