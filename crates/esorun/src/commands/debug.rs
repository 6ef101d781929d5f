//! `esorun debug`

use crate::args::DebugArgs;
use crate::exit::Exit;
use crate::languages::Languages;
use crate::reporter::Reporter;

pub(super) fn debug(
    args: &DebugArgs,
    languages: Languages,
    _: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    args.options.language.language(languages, args.program.origin())?;
    anyhow::bail!("the debugger has no screen yet; use `--trace`")
}
