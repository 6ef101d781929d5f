
    # Without a command, the arguments are those of `run`.
    if (( CURRENT > 2 )) && [[ $words[2] != (@COMMANDS@) ]]; then
        words=("$words[1]" run "${(@)words[2,-1]}")
        (( CURRENT += 1 ))
    fi
