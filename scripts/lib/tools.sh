# shellcheck shell=bash
# Sourced by the scripts: moves to the project's root, and installs what is missing.
# Each need_* function says what it installs first, and fails if it cannot.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
root=$PWD
tools=${RATREC_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/ratrec}
cores=$(getconf _NPROCESSORS_ONLN)
PATH=$PATH:$HOME/.cargo/bin

say() { printf '%s\n' "$*" >&2; }
have() { command -v "$1" >/dev/null 2>&1; }

is_linux() { [ "$(uname -s)" = Linux ]; }

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Each argument is a Debian package, or COMMAND:PACKAGE if having the command is enough.
need_packages() {
    local wanted missing=()
    for wanted in "$@"; do
        if [[ $wanted == *:* ]]; then
            have "${wanted%%:*}" || missing+=("${wanted#*:}")
        elif [ "$(dpkg-query -W -f '${db:Status-Status}' "$wanted" 2>/dev/null)" != installed ]; then
            missing+=("$wanted")
        fi
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    if ! have apt-get; then
        say "Please install your system's equivalent of these Debian packages: ${missing[*]}"
        return 1
    fi
    say "Installing with apt-get: ${missing[*]}"
    as_root apt-get update -qq >&2 &&
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Installs conda-forge packages into $tools/NAME.
need_conda() {
    local prefix=$tools/$1
    shift
    [ ! -e "$prefix/.installed" ] || return 0
    if ! have micromamba; then
        say "micromamba is needed to install from conda-forge: $*"
        return 1
    fi
    say "Installing from conda-forge into $prefix: $*"
    rm -rf "$prefix"
    micromamba create -y -q -p "$prefix" -c conda-forge "$@" >&2 && touch "$prefix/.installed"
}

# Installs PyPI packages into the virtual environment $tools/NAME.
need_venv() {
    local prefix=$tools/$1
    shift
    [ "$(cat "$prefix/.installed" 2>/dev/null)" != "$*" ] || return 0
    need_packages python3:python3 || return 1
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv || return 1
    say "Installing from PyPI into $prefix: $*"
    python3 -m venv --clear "$prefix" && "$prefix/bin/pip" install -q "$@" >&2 && echo "$*" >"$prefix/.installed"
}

need_cargo_tool() {
    have "$1" || { say "Installing with cargo: $1" && cargo install --locked "$1"; }
}

minimum_rust=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)

rust_is_recent() {
    have cargo && printf '%s\n' "$minimum_rust" "$(cargo --version | cut -d' ' -f2)" | sort -C -V
}

need_rust() {
    if rust_is_recent; then
        return 0
    elif have rustup; then
        say "Installing with rustup: Rust $minimum_rust"
        rustup toolchain install "$minimum_rust" >&2
        export RUSTUP_TOOLCHAIN=$minimum_rust
    elif have micromamba; then
        need_conda rust "rust>=$minimum_rust"
        PATH=$tools/rust/bin:$PATH
    else
        need_packages curl:curl ca-certificates
        say "Installing Rust with rustup, into ~/.cargo and ~/.rustup"
        curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path >&2
        PATH=$HOME/.cargo/bin:$PATH
    fi
    rust_is_recent
}

need_build_tools() {
    # Elsewhere CMake finds the system's own compiler, such as MSVC.
    if is_linux; then need_packages cc:gcc c++:g++ make:make; fi
    need_packages cmake:cmake
    need_rust
}

# Configures and builds in build/NAME. Cargo's own directory is shared by all such builds.
cmake_build() {
    local directory=$root/build/$1
    shift
    cmake -S "$root" -B "$directory" --log-level=WARNING -DCMAKE_BUILD_TYPE=RelWithDebInfo -DCMAKE_TARGET_MESSAGES=OFF -DCMAKE_RULE_MESSAGES=OFF \
        -DRATREC_CARGO_TARGET_DIR="$root/target/cmake" -DRATREC_COMMAND=OFF "$@" >/dev/null
    cmake --build "$directory" --config RelWithDebInfo --parallel "$cores" >&2
}

need_julia() {
    have julia || { need_conda julia julia && PATH=$PATH:$tools/julia/bin; }
}

need_packagers() {
    need_conda cross {rust,rust-src,rust-std-aarch64-unknown-linux-gnu,rust-std-aarch64-apple-darwin}="$minimum_rust" &&
        need_venv package auditwheel build cargo-zigbuild hatchling ziglang==0.15.2
}
