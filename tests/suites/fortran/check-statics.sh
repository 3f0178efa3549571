#!/bin/sh
# The compiled module has no static variable, which threads would share. Usage: check-statics.sh OBJECT
set -eu

# gfortran's tables of types are never written. -fcheck adds a flag to each of their routines, which
# the module never calls, and one to each warning that it would print only once.
harmless='__vtab_|__def_init_|^is_recursive\.|^print_warning\.'
symbols=$(nm -P "$1")
if echo "$symbols" | awk '$2 ~ /^[bBdDC]$/ { print $1 }' | grep -Ev "$harmless"; then
    echo "$1 must not have the static variables above" >&2
    exit 1
fi
