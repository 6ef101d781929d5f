//! `esorun lsp`

use anyhow::Context;
use esorun_lsp::SessionEnd;

use crate::exit::Exit;
use crate::languages::Languages;
use crate::streams;

pub(super) fn lsp(languages: Languages) -> anyhow::Result<Exit> {
    let end = esorun_lsp::serve(languages.0, streams::stdin()?, streams::stdout()?);
    Ok(match end.context("cannot talk to the editor")? {
        SessionEnd::Orderly => Exit::Success,
        SessionEnd::Abrupt => Exit::Fault,
    })
}
