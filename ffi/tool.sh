# shellcheck shell=sh

# Usage: tool COMMAND ARGUMENTS...
# COMMAND is the value of a variable such as CC. It is a program, whose path may hold spaces, or
# else shell text, as it is to make: ccache gcc, or "/my tools/gcc" -m64.
tool() {
    if command -v "$1" >/dev/null 2>&1; then
        "$@"
    else
        eval "shift; $1 \"\$@\""
    fi
}
