# Sourced by .ci/run and the checks. Moves to the top of the checkout and gives the script a
# temporary folder, $work.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
work=$(mktemp -d)
trap 'wait; rm -rf "$work"' EXIT # No job in the background outlives the script.

# Every build has its directory right under the sources, so ccache compiles the core only once for
# each compiler.
export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$PWD CCACHE_NOHASHDIR=1
export SKBUILD_CMAKE_DEFINE=REPSTAB_WERROR=ON
export PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_QUIET=1

step() { echo "== ${SECONDS}s: $*"; }

# Installs the Debian packages that are missing, which takes root.
require_packages() { # PACKAGE...
  if dpkg -s "$@" >/dev/null 2>&1; then return; fi
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# Activates the environment DIRECTORY/env, which stays for the next run, with the build tools in it.
enter_environment() { # PYTHON DIRECTORY
  "$1" -m venv "$2/env"
  source "$2/env/bin/activate"
  pip install scikit-build-core pybind11 cython cmake ninja
}

configure_cpp() { # DIRECTORY CMAKE-OPTION...
  cmake -S . -B "$1" -G Ninja --log-level=WARNING -DREPSTAB_WERROR=ON -DREPSTAB_TESTS=ON "${@:2}"
}

build_cpp() { # DIRECTORY CMAKE-OPTION...
  cmake --build "$@" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" -- --quiet
}

run_cpp_tests() { # DIRECTORY CMAKE-OPTION...
  configure_cpp "$@"
  build_cpp "$1"
  ctest --test-dir "$1" --output-on-failure --no-tests=error --parallel "$(nproc)"
}

# Builds examples/cpp as an outside project and runs it. CLP is ON if the library has it, or OFF.
check_examples() { # DIRECTORY CLP CMAKE-OPTION...
  cmake -S examples/cpp -B "$1" -G Ninja --log-level=WARNING "${@:3}"
  build_cpp "$1"
  local expected="automatic: 8 queens, proven"
  if [ "$2" = ON ]; then expected+=$'\nlagrangian: 8 queens, proven'; fi
  "$1/queens" | tee "$work/output"
  diff <(echo "$expected") <(sed 's/, on .*//' "$work/output")
  diff <(printf '%s\n' "revenue 6.75, at most 6.75, proven" "winners 1 3" "winners 1 4 5") \
    <("$1/auction" examples/cpp/bids.dimacs | sort)
  ldd "$1/queens" >"$work/libraries"
  if grep -i python "$work/libraries"; then return 1; fi
  if [ "$2" = OFF ] && grep Clp "$work/libraries"; then return 1; fi
}

# Installs the library that DIRECTORY has built, and checks the examples on it, in $work/examples.
check_installed_library() { # DIRECTORY CLP
  # Moving the installed files shows that they name no path of their own.
  cmake --install "$1" --prefix "$work/staged" >/dev/null
  mv "$work/staged" "$work/prefix"
  diff -r csrc/include "$work/prefix/include"
  check_examples "$work/examples" "$2" -DCMAKE_PREFIX_PATH="$work/prefix"
}
