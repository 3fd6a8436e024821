#!/usr/bin/env bash
# install_test.sh prefix|deb|fetch BUILD_FOLDER: gets thinair in one way, and uses it from an empty
# folder outside the checkout.
set -euo pipefail

source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build_dir=$(cd "$2" && pwd)
scratch=$(cd "$(mktemp -d)" && pwd -P)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/empty"
cd "$scratch/empty"

fail() { echo "FAILED: $*" >&2 && exit 1; }
skip_without() { command -v "$1" >/dev/null || { echo "skipped: no $1" && exit 77; }; }

# use_tool PREFIX
use_tool() {
  local tool=$1/bin/thinair catalogue
  "$tool" check drf invariant acyclic-refinement --cases 500 --seed 1
  catalogue=$("$tool" list --catalogue)
  [[ $catalogue == "$1"/* ]] || fail "the catalogue is $catalogue, outside $1"
  diff -r "$source_dir/catalogue" "$catalogue"
  ln -sf "$tool" "$scratch/linked"
  [[ $("$scratch/linked" list --catalogue) == "$catalogue" ]] || fail "a link loses the catalogue"
  "$tool" run "$catalogue/litmus/P3.thin"
  [[ -s $1/share/doc/thinair/docs/install.md ]] || fail "no manual"
}

# use_library [CMAKE OPTION...]
use_library() {
  cp -r "$source_dir/examples/consumer" "$scratch/consumer"
  cmake -S "$scratch/consumer" -B "$scratch/built" -G Ninja --no-warn-unused-cli "$@" \
    -DCMAKE_DISABLE_FIND_PACKAGE_{rapidcheck,CLI11,nlohmann_json,Catch2}=ON
  cmake --build "$scratch/built" --parallel 2
  diff <("$scratch/built/consumer") - <<<$'acyclic: forbidden\nwell-justified: allowed'
}

by_prefix() {
  cmake --install "$build_dir" --prefix "$scratch/first" >/dev/null
  local prefix="$scratch/moved here" header
  mv "$scratch/first" "$prefix"
  use_tool "$prefix"
  use_library -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON
  grep -qF "thinair_DIR:PATH=$prefix/" "$scratch/built/CMakeCache.txt" || fail "another was found"
  for header in "$prefix"/include/thinair/*; do echo "#include \"$header\""; done |
    "${CXX:-c++}" -std=c++20 -fsyntax-only -I "$prefix/include" -x c++ -
  rm -r "$prefix/share/thinair"
  [[ $("$prefix/bin/thinair" list --catalogue 2>&1) == *"cannot find the catalogue"* ]] ||
    fail "a missing catalogue is not reported"
}

by_deb() {
  skip_without dpkg-shlibdeps
  cpack --config "$build_dir/CPackConfig.cmake" -B "$scratch/package"
  local depends package
  depends=$(dpkg-deb --field "$scratch"/package/thinair_*.deb Depends)
  for package in graphviz libfmt-dev libstdc++6; do
    [[ $depends == *"$package"* ]] || fail "Depends lacks $package: $depends"
  done
  dpkg-deb --extract "$scratch"/package/thinair_*.deb "$scratch/root"
  use_tool "$scratch/root/usr"
  use_library -DCMAKE_PREFIX_PATH="$scratch/root/usr"
}

# The repository is made here, so that uncommitted changes and source archives are tested too.
by_fetch() {
  skip_without git
  local repository=$scratch/repository
  mkdir "$repository"
  tar -C "$source_dir" --exclude=.git --exclude=./build --exclude=./thinair-out \
    --exclude-tag-all=CMakeCache.txt -cf - . | tar -C "$repository" -xf -
  # As a git hook, this would otherwise inherit the checkout's repository.
  unset "${!GIT_@}"
  export GIT_CONFIG_GLOBAL=/dev/null
  git -C "$repository" init --quiet --initial-branch=main
  git -C "$repository" add --all
  git -C "$repository" -c user.name=test -c user.email= commit --quiet --message=Sources
  use_library -DTHINAIR_URL="file://$repository" -DCMAKE_UNITY_BUILD=ON -DCMAKE_CXX_FLAGS=-O0
  [[ ! -e $scratch/built/_deps/thinair-build/thinair ]] || fail "the tool was built too"
  cmake --install "$scratch/built" --prefix "$scratch/parent"
  [[ ! -e $scratch/parent ]] || fail "a subproject installed its files"
}

"by_$1"
