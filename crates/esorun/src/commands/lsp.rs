//! `esorun lsp`

use anyhow::Context;
use esorun_lsp::Ending;

use crate::exit::Exit;
use crate::languages::Languages;
use crate::streams;

pub(super) fn lsp(languages: Languages) -> anyhow::Result<Exit> {
    let ending = esorun_lsp::serve(languages.0, streams::stdin()?, streams::stdout()?);
    Ok(match ending.context("cannot talk to the editor")? {
        Ending::Orderly => Exit::Success,
        Ending::Abrupt => Exit::Fault,
    })
}
