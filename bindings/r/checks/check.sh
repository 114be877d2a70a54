#!/bin/sh
# Runs R CMD check on a source package, and fails on a note as on an error. The installed
# package stays in r1qkp.Rcheck.
set -eu
# R's usual -g would add 4 MB of debug information, and with it a note on the package's size.
echo 'CXX20FLAGS += -g0' >Makevars.check
R_MAKEVARS_USER="$PWD/Makevars.check" R CMD check --no-manual "$1"
grep -x 'Status: OK' r1qkp.Rcheck/00check.log
"$(dirname "$0")/imports.sh" r1qkp.Rcheck/r1qkp/libs/r1qkp.so
tail -n 6 r1qkp.Rcheck/tests/testthat.Rout
