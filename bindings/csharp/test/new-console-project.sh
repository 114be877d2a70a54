#!/bin/bash
# Follows the manual: runs PROGRAM in a new console project that has only the package from FEED.
# Then does so without the package's native library, as on another platform, and with one supplied.
# Usage: new-console-project.sh DOTNET FEED PROGRAM
set -euo pipefail
dotnet=$1 feed=$2 program=$3

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
export NUGET_PACKAGES=$folder/packages NuGetAudit=false
unset LD_LIBRARY_PATH

"$dotnet" new console --output app --no-restore --no-update-check
cd app
"$dotnet" add package R1qkp --source "$feed"
cp "$program" Program.cs
"$dotnet" build --output out --no-restore -warnaserror --disable-build-servers

solves() { LC_ALL=C "$dotnet" out/app.dll | tee /dev/fd/3 | grep -F 'objective = -595.125' >/dev/null; } 3>&1
solves

mv out/runtimes .
if "$dotnet" out/app.dll 2>refusal; then exit 1; fi
grep "PlatformNotSupportedException.* $(ls runtimes) .*To supply one" refusal

cp runtimes/*/native/* out
solves
