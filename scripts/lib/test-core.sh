# shellcheck shell=bash disable=SC2154
# The Rust and C parts of scripts/test, which sets scratch; tools.sh sets root, tools and cores.
# needs_PART installs a toolchain or fails; test_PART runs.

sources() { git ls-files --cached --others --exclude-standard -- "$@"; }

run_ctest() {
    local build=$1
    shift
    ctest --test-dir "build/$build" --build-config RelWithDebInfo --output-on-failure --no-tests=error --parallel "$cores" "$@"
}

# Writes each block of this language in the docs to $scratch/LANGUAGE/NAME.EXTENSION, and lists them.
doc_examples() {
    mkdir -p "$scratch/$1"
    awk -v language="$1" -v prefix="$scratch/$1/" -v extension="$2" '
        /^```/ && file { close(file); file = ""; next }
        $0 == "```" language { page = FILENAME; gsub(/.*\/|\.md$/, "", page); file = prefix page "_" FNR "." extension; print file; found++; next }
        file { print > file }
        END { exit !found }' README.md docs/*.md docs/*/*.md >"$scratch/$1.list"
}

# The flags that link a program against the library of the test build.
library=$root/build/test/lib
link_flags=(-I"$root/include" -L"$library" "-Wl,-rpath,$library" -lratrec)

build_for_tests() { cmake_build test -DRATREC_STRICT=ON -DRATREC_PARI="${with_pari:-OFF}" -DRATREC_FORTRAN=OFF; }

needs_c() { need_packages libgmp-dev libmpfr-dev liblapack-dev locales; }

test_c() {
    local file
    build_for_tests
    run_ctest test
    for file in include/*.h; do
        cc -std=c99 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -x c "$file"
        c++ -std=c++17 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -x c++ "$file"
    done
    doc_examples c c
    while read -r file; do
        cc -std=c99 -Wall -Wextra -Werror "$file" "${link_flags[@]}" -lmpfr -lgmp -o "$file.out"
        "$file.out"
    done <"$scratch/c.list"
    doc_examples cpp cpp
    while read -r file; do
        c++ -std=c++17 -Wall -Wextra -Werror -Ibindings/cpp "$file" "${link_flags[@]}" -o "$file.out"
        "$file.out"
    done <"$scratch/cpp.list"
    [[ $(scripts/demo) == LAPACK*"identity: yes"*"Proved: x**4"*"sum to 1: yes" ]]
    [[ $(scripts/demo 0.7297297 --max-den 100) == 27/37* ]]
}

needs_ctest() { true; }

# The C and C++ tests that need no library and no script, for any system.
test_ctest() {
    cmake_build ctest
    run_ctest ctest
}

needs_rust() { true; }

test_rust() { cargo test --locked; }

needs_command() { true; }

# Each "$ " line of a console block in the docs has to print the lines that follow it.
test_command() {
    local file
    cargo test --locked --manifest-path cli/Cargo.toml --target-dir target
    doc_examples console txt
    while read -r file; do
        diff <(grep -v '^\$ ' "$file") <(cd "$scratch" && sed -n 's/^\$ //p' "$file" | PATH=$root/target/debug:$PATH bash 2>&1)
    done <"$scratch/console.list"
}

# tidy STANDARD PATHSPEC...
tidy() {
    local standard=$1
    shift
    sources "$@" | xargs -P "$cores" -I{} clang-tidy --quiet {} -- -std="$standard" -Iinclude -Ic-tests -Ibindings/cpp \
        -idirafter "$tools/flint/include" -idirafter "$tools/spex/include/suitesparse" -D_GNU_SOURCE '-DRATREC_VERSION=""' 2>&1 | sed '/warnings\? generated/d'
}

needs_lint() {
    needs_c && need_packages git:git shellcheck:shellcheck clang-tidy:clang-tidy clang-format-14:clang-format-14
}

test_lint() {
    local manifest features
    for manifest in Cargo.toml cli/Cargo.toml fuzz/Cargo.toml benches/peers/Cargo.toml; do
        cargo fmt --check --manifest-path "$manifest"
    done
    rustfmt --check --edition 2024 tests/consumers/user.rs
    for features in "" capi capi,solve; do
        cargo clippy -q --locked --all-targets --no-default-features --features "$features" -- -D warnings
    done
    cargo clippy -q --locked --all-targets --manifest-path cli/Cargo.toml --target-dir target -- -D warnings
    cargo clippy -q --manifest-path fuzz/Cargo.toml --target-dir target -- -D warnings
    RUSTFLAGS='--cfg ratrec_bench' cargo clippy -q --manifest-path benches/peers/Cargo.toml --target-dir target/peers -- -D warnings
    RUSTDOCFLAGS='-D warnings' cargo doc -q --locked --no-deps
    sources .ci scripts ':!*.py' | xargs shellcheck --external-sources
    sources '*.c' '*.h' '*.cpp' '*.hpp' ':!include/ratrec.h' | xargs clang-format-14 --dry-run --Werror
    tidy c11 '*.c' ':!benches' ':!bindings/pari'
    tidy c++17 '*.cpp'
    # These manifests cannot read Cargo's version.
    for manifest in cli/Cargo.toml bindings/fortran/fpm.toml bindings/julia/Project.toml; do
        diff <(grep -m1 '^version = ' Cargo.toml) <(grep -m1 '^version = ' "$manifest")
    done
}

needs_workflow() { need_packages shellcheck:shellcheck && need_conda actionlint actionlint; }

test_workflow() { "$tools/actionlint/bin/actionlint" .github/workflows/*.yml; }

needs_benches() { needs_lint && need_packages libpari-dev libavutil-dev && need_conda flint libflint=3.5 && need_conda spex libspex; }

# Only the linter: benchmarks are not tests.
test_benches() { tidy c11 'benches/*.c'; }

needs_memory() { needs_c && need_packages valgrind:valgrind; }

test_memory() {
    build_for_tests
    cmake_build sanitize -DRATREC_STRICT=ON -DCMAKE_{C,CXX}_FLAGS='-fsanitize=address,undefined -fno-sanitize-recover=all'
    run_ctest sanitize --label-regex 'memcheck|sanitize'
    cmake_build valgrind -DRATREC_STRICT=ON \
        -DRATREC_TEST_LAUNCHER='valgrind;-q;--error-exitcode=9;--leak-check=full;--errors-for-leak-kinds=definite,indirect'
    run_ctest valgrind --label-regex memcheck
}

needs_abi() { needs_c && need_packages nm:binutils; }

test_abi() {
    build_for_tests
    scripts/abi check "$library/libratrec.so"
}

needs_arm() {
    need_packages qemu-aarch64:qemu-user gcc-aarch64-linux-gnu g++-aarch64-linux-gnu locales &&
        need_conda arm "rust=$minimum_rust" "rust-std-aarch64-unknown-linux-gnu=$minimum_rust"
}

# This is also the test of the minimum Rust version.
test_arm() (
    local triple=aarch64-unknown-linux-gnu
    export PATH=$tools/arm/bin:$PATH QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64
    # Linking with optimisation would compile the library again for each test program.
    export CARGO_PROFILE_RELEASE_LTO=off
    cmake_build arm -DRATREC_STRICT=ON -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
        -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
        -DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64 -DRATREC_RUST_TARGET=$triple -DRATREC_CARGO_TARGET_DIR="$root/target/arm"
    run_ctest arm
    cargo test --locked --release --target $triple --target-dir target/arm --lib --test suite --test exhaustive
)
