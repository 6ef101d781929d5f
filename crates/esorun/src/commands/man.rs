//! `esorun man`, made from the definition of the arguments.

use std::io;

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::args::Cli;
use crate::languages::Languages;

/// One page for all commands. Left alone, clap would refer to a page for each.
pub(super) fn manual(languages: Languages) -> io::Result<Vec<u8>> {
    let root = Cli::definition(languages);
    let (man, mut page) = (Man::new(root.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    verbatim(&root, Some("EXAMPLES AND EXIT CODES"), &mut page)?;
    for command in root.get_subcommands().filter(|command| command.get_name() != "help") {
        let mut roff = Roff::new();
        roff.control("SH", [&*format!("ESORUN {}", command.get_name().to_uppercase())]);
        roff.text(command.get_about().map(|about| roman(about.to_string())).as_slice());
        roff.to_writer(&mut page)?;
        if command.get_name() != "run" {
            own_options(command, &root, &mut page)?;
            verbatim(command, None, &mut page)?;
        }
    }
    Ok(page)
}

/// The arguments of `command` that `root` does not have.
fn own_options(command: &Command, root: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    let own = command.clone().mut_args(|arg| {
        let is_known = root.get_arguments().any(|known| known.get_help() == arg.get_help());
        arg.hide(is_known).help_heading(None)
    });
    let mut section = Vec::new();
    Man::new(own).render_options_section(&mut section)?;
    page.extend(String::from_utf8_lossy(&section).replace(".SH OPTIONS\n", "").bytes());
    Ok(())
}

/// The text that ends the help of `command`, with its layout kept.
fn verbatim(command: &Command, heading: Option<&str>, page: &mut Vec<u8>) -> io::Result<()> {
    let Some(text) = command.get_after_help() else {
        return Ok(());
    };
    let mut roff = Roff::new();
    roff.control(if heading.is_some() { "SH" } else { "PP" }, heading);
    roff.control("nf", []).text([roman(text.to_string())]).control("fi", []).to_writer(page)
}
