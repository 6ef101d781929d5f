//! `esorun completions` and `esorun man`, both made from the clap definition.

use std::io;

use clap_complete::Shell;
use clap_mangen::Man;

use crate::args::Cli;
use crate::languages::Languages;

pub(super) fn completions(shell: Shell, languages: Languages) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::definition(languages), "esorun", &mut script);
    script
}

pub(super) fn manual(languages: Languages) -> io::Result<Vec<u8>> {
    let mut page = Vec::new();
    Man::new(Cli::definition(languages)).render(&mut page)?;
    Ok(page)
}
