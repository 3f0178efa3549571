#!/bin/sh
# Prints a folder that holds qemu-system-arm. If the machine has none, Debian's is unpacked into DIR.
# Installing it instead would remove a qemu-utils that came from the backports.
#
# Usage: qemu-system-arm.sh DIR
set -eu

if found=$(command -v qemu-system-arm); then
    dirname "$found"
    exit
fi
mkdir -p "$1"
cd "$1"

# Its own package lists need no root, and leave the system's alone.
apt_get() {
    apt-get -qq -o Dir::State::Lists="$PWD/lists" -o Dir::Cache="$PWD/cache" "$@"
}

unpack() {
    rm -rf apt root
    mkdir -p apt/lists/partial apt/cache
    (
        cd apt
        apt_get update || true
        apt_get install --simulate --no-install-recommends qemu-system-arm | awk '$1 == "Inst" { print $2 }' >packages
        # shellcheck disable=SC2046 # One word for each package.
        apt_get download $(cat packages)
        for package in *.deb; do dpkg -x "$package" ../root; done
    )
    rm -rf apt
    cat >qemu-system-arm <<'WRAPPER'
#!/bin/sh
root=$(dirname "$0")/root libraries=lib/$(uname -m)-linux-gnu
LD_LIBRARY_PATH=$root/usr/$libraries:$root/$libraries exec "$root/usr/bin/qemu-system-arm" "$@"
WRAPPER
    chmod +x qemu-system-arm
}

works() {
    ./qemu-system-arm --version >/dev/null 2>&1
}

if ! works; then
    echo "Missing: qemu-system-arm. Unpacking Debian's into $PWD." >&2
    unpack >&2 || true
    works || {
        echo "Could not unpack qemu-system-arm. Install that Debian package, or its like, and try again." >&2
        exit 1
    }
fi
pwd
