//! Decides where bounds are checked and which cells stay in registers.
//!
//! Each block gets a window of cells that must be on the tape before its operations. `emit` checks,
//! on the way into the block or at its start, whatever of that is not known already. So the plan
//! decides only how fast the code is, and not whether it is safe.

use tapium_ir::{Block, BlockId, CellRange, End, IoCall, Offset, Op, Requirements, RuntimeCall};

use crate::HotBlock;
use crate::context::{AT, END, INPUT, OUTPUT, STACK, START, TUPLES};

/// The most blocks in a loop whose bounds are checked once.
const MAX_LOOP: usize = 256;
/// The most cells that a loop keeps in registers.
const MAX_KEPT: usize = 6;
/// The same for the fields of the context.
const MAX_KEPT_FIELDS: usize = 5;
/// A loop that makes fewer passes on average does not repay working out its bound.
const MIN_WALK: u32 = 4;
/// A loop takes fuel for each of its blocks, up to this.
const MAX_LOOP_FUEL: usize = 64;
/// What is known of cells further off than this is forgotten.
const HORIZON: Offset = 1 << 26;

pub(crate) struct Plan<'a> {
    /// In the order of their ids.
    pub(crate) nodes: Vec<Node<'a>>,
}

/// A block that is compiled.
pub(crate) struct Node<'a> {
    pub(crate) id: BlockId,
    pub(crate) block: &'a Block,
    /// The cells that are on the tape whenever its operations begin.
    pub(crate) checked: CellRange,
    /// If it checks some of those itself, the others. A loop's jump back then needs no check.
    known_on_entry: Option<CellRange>,
    /// The cells whose values it is handed. They are on the tape as well.
    pub(crate) kept: Vec<Offset>,
    /// The fields of the context whose values it is handed.
    pub(crate) kept_fields: Vec<usize>,
    /// Whether it is a loop by itself that moves the pointer. It is then handed the address at which
    /// it must stop, and its passes take no fuel.
    pub(crate) walks: bool,
    /// See [`HotBlock::passes`].
    pub(crate) passes: u32,
    /// The fuel that it takes where steps are not counted. Each cycle that could go on for ever has
    /// a node that takes some.
    pub(crate) rough_fuel: i64,
    /// Whether the function can begin with it.
    is_entry: bool,
}

impl<'a> Plan<'a> {
    pub(crate) fn new(blocks: &'a [Block], chosen: &[HotBlock]) -> Self {
        let node = |&HotBlock { id, passes }: &HotBlock| {
            let block = &blocks[id as usize];
            Node {
                id,
                block,
                checked: block.window.including(0),
                known_on_entry: None,
                kept: Vec::new(),
                kept_fields: Vec::new(),
                walks: passes >= MIN_WALK
                    && block.shift != 0
                    && matches!(block.end, End::Branch { zero, other } if (zero == id) != (other == id)),
                passes,
                rough_fuel: 0,
                is_entry: false,
            }
        };
        let mut plan = Self { nodes: chosen.iter().map(node).collect() };
        // For each node, the last one that leads back to it.
        let mut loop_ends = vec![None; chosen.len()];
        for index in 0..chosen.len() {
            for target in plan.edges(index).filter(|&target| target <= index) {
                loop_ends[target] = Some(index);
            }
        }
        // For each node, what all the earlier ones that lead to it know.
        let mut known: Vec<Option<CellRange>> = vec![None; chosen.len()];
        for index in 0..chosen.len() {
            let is_balanced = loop_ends[index].map(|last| plan.check_once(index, last, &loop_ends));
            let node = &mut plan.nodes[index];
            if is_balanced == Some(false) && loop_ends[index] == Some(index) {
                node.kept = handed_on(node.block);
            }
            node.known_on_entry = (is_balanced == Some(false)).then_some(node.checked);
            node.rough_fuel = match loop_ends[index] {
                Some(last) if last == index && (node.walks || node.streams()) => 0,
                Some(last) => (last - index + 1).min(MAX_LOOP_FUEL) as i64,
                // Returns lead anywhere.
                None => (node.block.end == End::Return).into(),
            };
            node.is_entry |= is_balanced.is_some() || known[index].is_none();
            if let Some(known) = known[index].filter(|_| is_balanced != Some(false)) {
                node.checked = union(node.checked, known);
            }
            let (end, after) = (node.block.end, node.known_at_end());
            let after = if keeps_pointer(end) { after } else { after_move(end, after) };
            for target in plan.edges(index).collect::<Vec<_>>() {
                plan.nodes[target].is_entry |= matches!(end, End::Interpret { .. });
                if let Some(on_entry) = &mut plan.nodes[target].known_on_entry {
                    *on_entry = intersection(*on_entry, after);
                }
                known[target] =
                    Some(known[target].map_or(after, |other| intersection(after, other)));
            }
        }
        plan
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = &Node<'a>> {
        self.nodes.iter().filter(|node| node.is_entry)
    }

    pub(crate) fn index_of(&self, id: BlockId) -> Option<usize> {
        self.nodes.binary_search_by_key(&id, |node| node.id).ok()
    }

    /// The nodes that the node `index` leads to.
    fn edges(&self, index: usize) -> impl Iterator<Item = usize> {
        self.nodes[index].block.end.targets().filter_map(|id| self.index_of(id))
    }

    /// If each node of the loop from `first` to `last` always finds the pointer at one distance from
    /// where the first does, has the first check the cells of all. Tells whether it does.
    fn check_once(&mut self, first: usize, last: usize, loop_ends: &[Option<usize>]) -> bool {
        let Some(offsets) = self.offsets(first, last) else { return false };
        let members =
            || (first..=last).zip(&offsets).filter_map(|(index, offset)| Some((index, (*offset)?)));
        let (mut window, mut read, mut written) = (CellRange::default(), Vec::new(), Vec::new());
        for (index, offset) in members() {
            let block = self.nodes[index].block;
            window = union(window, moved(block.window, offset));
            let tested = matches!(block.end, End::Branch { .. }).then_some(block.shift);
            let reads = block.ops.iter().flat_map(Op::cells_read).chain(tested);
            read.extend(reads.map(|cell| cell + offset));
            let writes = block.ops.iter().filter_map(Op::cell_written);
            written.extend(writes.map(|cell| cell + offset));
        }
        let is_innermost = loop_ends[first + 1..=last].iter().all(Option::is_none);
        let mut kept = Vec::new();
        for cell in read.into_iter().filter(|_| is_innermost) {
            if kept.len() < MAX_KEPT && !kept.contains(&cell) && written.contains(&cell) {
                kept.push(cell);
            }
        }
        let mut fields = Vec::new();
        for field in members().flat_map(|(index, _)| fields_read(self.nodes[index].block)) {
            if !fields.contains(&field) {
                fields.push(field);
            }
        }
        fields.truncate(MAX_KEPT_FIELDS);
        for (index, offset) in members() {
            let node = &mut self.nodes[index];
            node.checked = union(node.checked, moved(window, -offset));
            if is_innermost {
                node.kept = kept.iter().map(|cell| cell - offset).collect();
                node.kept_fields.clone_from(&fields);
            }
        }
        true
    }

    /// For each node from `first` to `last` that the first leads to, where the pointer is at its
    /// start, if that is always the same.
    fn offsets(&self, first: usize, last: usize) -> Option<Vec<Option<Offset>>> {
        (last - first < MAX_LOOP).then_some(())?;
        let mut offsets = vec![None; last - first + 1];
        offsets[0] = Some(0);
        for index in first..=last {
            let Some(offset): Option<Offset> = offsets[index - first] else { continue };
            let after = offset.checked_add(self.nodes[index].block.shift)?;
            let keeps_pointer = keeps_pointer(self.nodes[index].block.end);
            for target in self.edges(index) {
                if (first..=last).contains(&target) {
                    let known = *offsets[target - first].get_or_insert(after);
                    (keeps_pointer && known == after && after.abs() < HORIZON / 4).then_some(())?;
                }
            }
        }
        Some(offsets)
    }
}

impl Node<'_> {
    /// The cells that each way into it must check.
    pub(crate) fn checked_on_entry(&self) -> CellRange {
        let known = self.known_on_entry.unwrap_or(self.checked);
        self.kept.iter().fold(known, |range, &cell| range.including(cell))
    }

    /// Of the cells that are checked, the last on the side to which the block moves.
    pub(crate) fn furthest(&self) -> Offset {
        if self.block.shift < 0 { self.checked.left } else { self.checked.right }
    }

    /// The number of values that it is handed, with the pointer and the fuel.
    pub(crate) fn params(&self) -> usize {
        2 + self.kept.len() + self.kept_fields.len() + usize::from(self.walks)
    }

    /// Whether it uses up input or room for output, and so cannot run for ever.
    fn streams(&self) -> bool {
        self.block
            .ops
            .iter()
            .any(|op| matches!(op, Op::Write { .. } | Op::Advance { read: 1.., .. }))
    }

    /// The cells that are known to be on the tape once the block has moved the pointer.
    pub(crate) fn known_at_end(&self) -> CellRange {
        intersection(
            moved(self.checked, -self.block.shift),
            CellRange { left: -HORIZON, right: HORIZON },
        )
    }
}

/// The cells that a loop of one `block`, which moves, reads after its last pass has had them.
fn handed_on(block: &Block) -> Vec<Offset> {
    let read = || block.ops.iter().flat_map(Op::cells_read);
    let written = || block.ops.iter().filter_map(Op::cell_written);
    let mut kept: Vec<_> = read()
        .filter(|&cell| cell == 0 || read().chain(written()).any(|it| it == cell + block.shift))
        .collect();
    kept.sort_unstable();
    kept.dedup();
    kept.truncate(MAX_KEPT);
    kept
}

/// The fields of the context that `block` reads.
fn fields_read(block: &Block) -> impl Iterator<Item = usize> {
    let needs = match block.ops.first() {
        Some(&Op::Require(needs)) => needs,
        _ => Requirements::default(),
    };
    let reads_integer =
        matches!(block.end, End::Runtime { call: RuntimeCall::Io(IoCall::ReadInteger), .. });
    let bounds = [
        (needs.input > 0 || reads_integer, INPUT, END),
        (needs.output > 0, OUTPUT, END),
        (needs.items > 0, STACK, START),
        (needs.room > 0, STACK, END),
        (matches!(block.end, End::TupleEnd { .. }), TUPLES, START),
    ];
    bounds
        .into_iter()
        .filter(|it| it.0)
        .flat_map(|(_, cursor, bound)| [cursor + AT, cursor + bound])
}

fn keeps_pointer(end: End) -> bool {
    matches!(
        end,
        End::Jump(_)
            | End::Branch { .. }
            | End::TupleStart { .. }
            | End::TupleEnd { .. }
            | End::Runtime { call: RuntimeCall::Io(_), .. }
    )
}

/// What is left of `known` once `end` has moved the pointer by a distance that is not known.
pub(crate) fn after_move(end: End, known: CellRange) -> CellRange {
    match end {
        End::Scan { scan, .. } if scan.stride >= 0 => CellRange { right: 0, ..known },
        End::Scan { .. } => CellRange { left: 0, ..known },
        _ => CellRange::default(),
    }
}

fn moved(window: CellRange, by: Offset) -> CellRange {
    let add = |cell: Offset| cell.checked_add(by).expect("offsets are small");
    CellRange { left: add(window.left), right: add(window.right) }
}

fn union(a: CellRange, b: CellRange) -> CellRange {
    a.including(b.left).including(b.right)
}

fn intersection(a: CellRange, b: CellRange) -> CellRange {
    CellRange { left: a.left.max(b.left), right: a.right.min(b.right) }
}
