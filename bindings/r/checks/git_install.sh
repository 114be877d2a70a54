#!/bin/sh
# Installs the package from a git URL, as the manual says to, and solves with it.
# Usage: git_install.sh PROJECT VERSION INSTALLER
set -eu
project=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# A new repository, since the project may be a source archive or have changes not yet committed.
mkdir origin library
cp -RP "$project/bindings" "$project/include" "$project/src" origin
git -C origin init --quiet
git -C origin add .
git -C origin -c user.name=test -c user.email=test@example.org commit --quiet --message=Test

# Only the route is on trial here, so spend no time on optimizing.
echo 'CXX20FLAGS = -O0' >Makevars
export R_MAKEVARS_USER="$work/Makevars" R_LIBS="$work/library"
Rscript "$3" "file://$work/origin"
Rscript -e "stopifnot(packageVersion('r1qkp', lib.loc = 'library') == '$2')"
Rscript "$project/examples/r/paper.R"
