function __fish_esorun_needs_command
    test (count (commandline -opc)) -eq 1
end

# Without a command, the arguments are those of `run`.
function __fish_esorun_using_subcommand
    set -l command (commandline -opc)[2]
    set -q command[1]; or return
    contains -- $command @COMMANDS@; or set command run
    contains -- $command $argv
end

