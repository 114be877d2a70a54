#!/bin/bash
# Runs the program in the package's readme, which must be PROGRAM, in a new console project. Then does
# so as on Alpine for arm64, then without the package's native library, and then with LIBRARY supplied.
# Usage: new-console-project.sh DOTNET FEED PROGRAM LIBRARY
set -euo pipefail
dotnet=$1 program=$3
export LC_ALL=C

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
is_solved() { grep -E '^0\.(7|69999)[0-9]*, 0\.(3|29999)[0-9]*, 0$'; }
"$(dirname "$0")/run-example.sh" "${@:1:3}" "$folder" | is_solved

# The readme is shown apart from the repository, so a link to a file there would lead nowhere.
readme=$(echo "$folder"/packages/r1qkp/*/README.md)
if grep -F '](' "$readme"; then exit 1; fi
awk '/^```/ { inside = !inside; next } inside' "$readme" | diff - "$program"

[[ -s $(dirname "$readme")/licences/LICENSE-Highway ]]

cd "$folder/app"
# .NET tries this name before its own, as it tries Alpine's before glibc's.
if DOTNET_RUNTIME_ID=linux-musl-arm64 "$dotnet" out/app.dll 2>refusal; then exit 1; fi
grep "PlatformNotSupportedException.* linux-musl-arm64 .*To supply one" refusal

mv out/runtimes .
if "$dotnet" out/app.dll 2>refusal; then exit 1; fi
platform=$("$dotnet" --info | sed -n 's/^ *RID: *//p')
grep "PlatformNotSupportedException.* $platform .*To supply one" refusal

cp "$4" out
"$dotnet" out/app.dll | is_solved
