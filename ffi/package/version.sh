#!/bin/sh
# Prints the workspace's version, without needing Cargo.
sed -n '/^\[workspace.package\]/,/^$/s/^version = "\(.*\)"/\1/p' "$(dirname "$0")/../../Cargo.toml"
