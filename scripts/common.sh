# Sourced by .ci/run and the platform checks. Moves to the top of the checkout and gives the script
# a temporary folder, $work.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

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

run_cpp_tests() { # DIRECTORY CMAKE-OPTION...
  cmake -S . -B "$1" -G Ninja --log-level=WARNING -DREPSTAB_WERROR=ON -DREPSTAB_TESTS=ON "${@:2}"
  cmake --build "$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" -- --quiet
  ctest --test-dir "$1" --output-on-failure --no-tests=error --parallel "$(nproc)"
}
