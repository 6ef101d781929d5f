//! `esorun completions`
//!
//! clap writes each script from the definition of the arguments. It does not expect that the first
//! word may be either a command or a file, so the scripts of bash, zsh and fish are amended.

use clap::Command;
use clap_complete::Shell;

use crate::args::Cli;
use crate::languages::Languages;

pub(super) fn script(shell: Shell, languages: Languages) -> String {
    let mut definition = Cli::definition(languages);
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut definition, "esorun", &mut script);
    let script = String::from_utf8_lossy(&script).into_owned();
    let commands: Vec<&str> = definition.get_subcommands().map(Command::get_name).collect();
    match shell {
        Shell::Bash => {
            script + &include_str!("addition.bash").replace("@COMMANDS@", &commands.join("|"))
        }
        Shell::Zsh => zsh(&script, &commands),
        Shell::Fish => fish(&script, &commands, &definition),
        _ => script,
    }
}

fn zsh(script: &str, commands: &[&str]) -> String {
    const START: &str = "    local ret=1\n";
    let addition = include_str!("addition.zsh").replace("@COMMANDS@", &commands.join("|"));
    // The first FILE in the script is that of the top level, where it hides the command.
    let file = script.lines().find(|line| line.starts_with("'::file -- ")).unwrap_or_default();
    script
        .replacen(&format!("{file}\n"), "", 1)
        // `=-` means that a value can only follow an `=`.
        .replace("'--trace=[", "'--trace=-[")
        .replace("'--warn=[", "'--warn=-[")
        .replace("$line[2]", "$line[1]")
        .replacen(
            ":_esorun_commands\"",
            ":{_alternative 'commands:command:_esorun_commands' 'files:file:_files'}\"",
            1,
        )
        .replacen(START, &format!("{START}{addition}"), 1)
}

fn fish(script: &str, commands: &[&str], definition: &Command) -> String {
    let mut amended = include_str!("addition.fish").replace("@COMMANDS@", &commands.join(" "));
    for line in script.lines().skip_while(|line| !line.starts_with("complete ")) {
        // With `-r`, fish would also offer the values after a space, where they are not taken.
        let needs_equals = line.contains(" -l trace ") || line.contains(" -l warn ");
        amended += &if needs_equals { line.replace(" -r ", " ") } else { line.to_owned() };
        amended.push('\n');
    }
    // clap leaves out the values of positional arguments.
    for command in definition.get_subcommands() {
        let values = command.get_positionals().flat_map(|arg| arg.get_possible_values());
        let values: Vec<String> = values.map(|value| value.get_name().to_owned()).collect();
        if !values.is_empty() {
            let condition = format!("__fish_esorun_using_subcommand {}", command.get_name());
            amended +=
                &format!("complete -c esorun -n '{condition}' -f -a '{}'\n", values.join(" "));
        }
    }
    amended
}
