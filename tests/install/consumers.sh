# shellcheck shell=bash
# Ways to build and run main.c as a user would, in a scratch folder outside the checkout.

here=$(realpath "$(dirname "${BASH_SOURCE[0]}")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
strict_c99=(-std=c99 -pedantic-errors -Wall -Wextra -Werror)

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Usage: with_cmake PROJECT [CMAKE OPTION]...
with_cmake() {
  local project=$scratch/$1
  rm -rf "$project/build"
  mkdir -p "$project"
  cp "$here/$1/CMakeLists.txt" "$here/main.c" "$project"
  cmake -S "$project" -B "$project/build" -G Ninja --log-level=WARNING \
    -DCMAKE_C_FLAGS="${strict_c99[*]}" "${@:2}"
  cmake --build "$project/build"
  "$project/build/app"
}

# Usage: with_pkg_config default|static
with_pkg_config() {
  local flags linkage=()
  if [[ $1 == static ]]; then linkage=(--static); fi
  read -ra flags <<<"$(pkg-config --cflags --libs "${linkage[@]}" r1qkp)"
  cc "${strict_c99[@]}" "${linkage[@]}" "$here/main.c" "${flags[@]}" -o "$scratch/app"
  "$scratch/app"
}

# Usage: from_moved_install BUILD_FOLDER
from_moved_install() {
  local prefix=$scratch/moved
  rm -rf "$prefix"
  cmake --install "$1" --prefix "$scratch/installed" >/dev/null
  mv "$scratch/installed" "$prefix"
  with_cmake find_package -DCMAKE_PREFIX_PATH="$prefix"
  grep -q "^r1qkp_DIR:PATH=$prefix/" "$scratch/find_package/build/CMakeCache.txt" ||
    fail "find_package found another copy"
  local libdir
  libdir=$(dirname "$(find "$prefix" -name pkgconfig)")
  PKG_CONFIG_LIBDIR=$libdir/pkgconfig LD_LIBRARY_PATH=$libdir with_pkg_config default
}
