#!/bin/sh
# Runs R CMD check on a source package, and fails on a warning as on an error. The installed
# package stays in r1qkp.Rcheck.
set -eu
R CMD check --no-manual "$1"
if grep -E '^Status:.*(WARNING|ERROR)' r1qkp.Rcheck/00check.log; then
  exit 1
fi
tail -n 6 r1qkp.Rcheck/tests/testthat.Rout
