# Checks a page's code blocks against the files that they quote: see checks/snippets.sh.

function trimmed(line) {
    gsub(/^[ \t]+|[ \t]+$/, "", line)
    return line
}

function complain(why) {
    print FILENAME ":" FNR ": " why
    failed = 1
}

function read_source(path,    line) {
    lines = 0
    while ((getline line <path) > 0) source[++lines] = trimmed(line)
    close(path)
    position = 1
}

# Finds the run of quoted lines at or after `position`, and moves past it.
function find_run(    n) {
    for (; quoted > 0; position++) {
        if (position + quoted - 1 > lines) {
            complain("the lines from \"" run[1] "\" are not in " from)
            break
        }
        for (n = 1; n <= quoted && run[n] == source[position + n - 1]; n++) continue
        if (n > quoted) {
            position += quoted
            break
        }
    }
    quoted = 0
}

/^```/ && !inside {
    inside = 1
    blocks++
    if (split(previous, words, " ") != 4 || words[2] != "from") complain("the block names no file")
    read_source(from = words[3])
    next
}
/^```/ { inside = 0 }
inside && NF > 0 { run[++quoted] = trimmed($0); next }
{ find_run(); previous = $0 }

END { exit failed || !blocks }
