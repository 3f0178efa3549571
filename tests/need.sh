#!/bin/sh
# Says which tools are missing and installs them through apt, or names their packages and fails.
#
# Usage: need.sh TOOL[:PACKAGE]...
# A tool is a command or an absolute path. Its package has the same name unless one is given.
set -eu

missing_packages() {
    for wanted; do
        tool=${wanted%%:*}
        case $tool in
        /*) [ -e "$tool" ] ;;
        *) command -v "$tool" >/dev/null ;;
        esac || printf '%s ' "${wanted#*:}"
    done
}

apt_get() {
    set -- env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@"
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi 9<&-
}

# One at a time: apt-get update does not wait for its lock, and a tool appears before it is ready.
if command -v flock >/dev/null; then
    exec 9<"$0"
    flock 9 || true
fi

packages=$(missing_packages "$@")
[ -n "$packages" ] || exit 0

echo "Missing: ${packages% }. Installing through apt." >&2
if command -v apt-get >/dev/null; then
    apt_get update || true
    # shellcheck disable=SC2086 # One word for each package.
    apt_get install -y --no-install-recommends --no-remove $packages >/dev/null || true
fi

packages=$(missing_packages "$@")
if [ -n "$packages" ]; then
    echo "Could not install: ${packages% }. Install these Debian packages, or their like, and try again." >&2
    exit 1
fi
