#!/bin/sh
# Fails if a source package draws a warning under the flags of CRAN's Clang machines, with R_NO_REMAP
# defined as R 4.5 and later define it, and -isystem as configure adds it.
# Usage: pedantic.sh PACKAGE
set -eu
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
tar -xf "$1" -C "$folder"
cd "$folder/r1qkp/src"
make --silent -f Makevars.in -f - R_CPPFLAGS="$(R CMD config --cppflags) -DNDEBUG" <<'END'
check: ; clang++ -std=gnu++20 $(R_CPPFLAGS) $(PKG_CPPFLAGS) -DR_NO_REMAP -Wall -pedantic -Werror \
  -isystem vendor/highway -fsyntax-only *.cc
END
