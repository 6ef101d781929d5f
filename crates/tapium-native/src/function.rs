//! Machine code in executable memory, and the call of it.

use memmap2::{Mmap, MmapMut};
use tapium_ir::{BlockId, Memory, Point};

use crate::Error;
use crate::context::Context;

/// The signature that `emit` gives a function.
type Signature = unsafe extern "C" fn(context: *mut Context<'_, '_>, entry: u32);

/// The machine code of some blocks.
#[derive(Debug)]
pub struct Function {
    code: Mmap,
    entries: Vec<BlockId>,
}

impl Function {
    /// `code` must be what Cranelift made of `emit`'s function.
    pub(crate) fn new(code: &[u8], entries: Vec<BlockId>) -> Result<Self, Error> {
        let mut pages = MmapMut::map_anon(code.len())?;
        pages.copy_from_slice(code);
        // The pages stop being writable as they become executable.
        Ok(Self { code: pages.make_exec()?, entries })
    }

    /// The blocks at which it can begin.
    pub fn entries(&self) -> &[BlockId] {
        &self.entries
    }

    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        const PAGE: usize = 1 << 12;
        self.code.len().next_multiple_of(PAGE) + size_of_val(&*self.entries)
    }

    /// Runs from the block `self.entries()[entry]` until it comes to something unusual, to a block
    /// that it lacks, or to the end of its fuel. Gives the point at which it stopped.
    #[inline]
    #[allow(unsafe_code)]
    pub fn run(&self, entry: u32, memory: &mut Memory<'_>) -> Point {
        assert!((entry as usize) < self.entries.len(), "the function has this entry");
        let mut context = Context::new(memory);
        // SAFETY: The pages hold a whole function with this signature, in the platform's calling
        // convention and without relocations. They are executable for as long as `self` lives.
        let function = unsafe { std::mem::transmute::<*const u8, Signature>(self.code.as_ptr()) };
        // SAFETY: The context's addresses are those of slices that `memory` borrows, and nothing
        // else uses them during the call. The code compares each address with its slice's bounds
        // before it uses it (see `emit`), never writes to the input, and has no instruction that traps.
        unsafe { function(&raw mut context, entry) };
        context.finish()
    }
}
