#!/bin/bash
# Fails unless BINARY needs only the C library and exports only symbols that match REGEX.
# Usage: check-self-contained.sh BINARY REGEX
set -euo pipefail

needed=$(objdump -p "$1" | awk '$1 == "NEEDED" { print $2 }')
exported=$(nm --dynamic --defined-only --format=just-symbols "$1")

if grep -Ev '^(libc|libm|libpthread|libdl|ld-linux[^.]*)\.so' <<<"$needed"; then
  echo "$1 needs the libraries above" >&2
  exit 1
fi
if grep -Ev "$2" <<<"$exported"; then
  echo "$1 exports the symbols above" >&2
  exit 1
fi
