//! Compiles the intermediate form of Tapium to machine code. It is a part of `esorun-tapium`, and has
//! no stable interface.
//!
//! This is esorun's only crate with `unsafe`, all of it in `function.rs` and `callbacks.rs`. Its
//! interface is safe for any blocks, however wrong: the code touches only memory whose bounds it has checked, and the
//! compiler panics on an operation that lies outside what its block declares. The code calls no
//! other compiled code, so it needs one frame of the native stack.

mod callbacks;
mod context;
mod emit;
mod function;
mod plan;

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
pub use function::Function;
use plan::Plan;
use tapium_ir::{Block, BlockId, Counting};

/// Cranelift's settings. The blocks are optimised already, so its own optimiser only takes time.
const SETTINGS: [(&str, &str); 5] = [
    ("opt_level", "none"),
    ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
    ("unwind_info", "false"),
    ("enable_probestack", "true"),
    ("probestack_strategy", "inline"),
];

/// Why there is no machine code.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// Only x86-64 is supported.
    #[error("there is no compiler for this processor")]
    Processor,
    /// The system gave no executable memory.
    #[error("the system refused executable memory: {0}")]
    Refused(#[from] std::io::Error),
    /// The caller has no room for the code, or for making it.
    #[error("the memory limit leaves no room for the code")]
    NoRoom,
    /// Cranelift failed.
    #[error("the compiler failed: {0}")]
    Compiler(String),
}

impl Error {
    fn compiler(cause: impl ToString) -> Self {
        Self::Compiler(cause.to_string())
    }
}

/// A block to compile.
#[derive(Clone, Copy, Debug)]
pub struct HotBlock {
    /// Which it is.
    pub id: BlockId,
    /// The passes that its scan makes on average, or that it does if it is a loop by itself.
    pub passes: u32,
}

/// Compiles the `chosen` of `blocks`, whose ids must rise, to one function for this processor.
pub fn compile(
    blocks: &[Block],
    chosen: &[HotBlock],
    counting: Counting,
) -> Result<Function, Error> {
    let isa = host()?;
    let plan = Plan::new(blocks, chosen);
    let mut context =
        cranelift_codegen::Context::for_function(emit::function(&plan, counting, &*isa));
    let compiled = context.compile(&*isa, &mut ControlPlane::default());
    let compiled = compiled.map_err(|error| Error::compiler(error.inner))?;
    if !compiled.buffer.relocs().is_empty() {
        return Err(Error::compiler("the code needs a library"));
    }
    Function::new(compiled.code_buffer(), plan.entries().map(|node| node.id).collect())
}

fn host() -> Result<OwnedTargetIsa, Error> {
    // Other processors would need their instruction caches flushed.
    if !cfg!(all(target_arch = "x86_64", target_pointer_width = "64")) {
        return Err(Error::Processor);
    }
    let mut flags = settings::builder();
    for (name, value) in SETTINGS {
        flags.set(name, value).map_err(Error::compiler)?;
    }
    let builder = cranelift_native::builder().map_err(|_| Error::Processor)?;
    builder.finish(settings::Flags::new(flags)).map_err(Error::compiler)
}
