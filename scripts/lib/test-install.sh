# shellcheck shell=bash disable=SC2154
# The part of scripts/test that installs ratrec in every way, from a git repository outside the
# checkout, and recovers a fraction with each. The users' projects are in tests/consumers.

needs_install() { needs_fortran && need_julia && need_packages git:git pkg-config:pkg-config && need_conda fpm fpm; }

recovers() { [[ $("$@") =~ 137//?169 ]] || { say "No 137/169 from: $*" && return 1; }; }

# consumer NAME CMAKE_OPTION...
consumer() {
    local build=$scratch/$1
    shift
    cmake -S "$scratch/consumers" -B "$build" "$@" >/dev/null
    cmake --build "$build" --parallel "$cores" >/dev/null
    for program in "$build"/use_*; do recovers "$program"; done
}

from_a_moved_prefix() {
    local prefix=$scratch/moved flags
    git clone -q "$url" "$scratch/checkout"
    cmake -S "$scratch/checkout" -B "$scratch/checkout/build" -DRATREC_{TESTS,EXAMPLES}=OFF -DRATREC_FORTRAN=ON \
        -DCMAKE_INSTALL_LIBDIR=lib -DRATREC_CARGO_TARGET_DIR="$shared_target" >/dev/null
    # The command has a directory of its own, which can start from the library's dependencies.
    cmake --build "$scratch/checkout/build" --target ratrec_cargo >/dev/null
    [ -d "$shared_target/command" ] || { mkdir "$shared_target/command" && cp -pR "$shared_target/release" "$shared_target/command"; }
    cmake --build "$scratch/checkout/build" --parallel "$cores" >/dev/null
    cmake --install "$scratch/checkout/build" --prefix "$scratch/prefix" >/dev/null
    rm -rf "$scratch/checkout"
    mv "$scratch/prefix" "$prefix"
    readelf -d "$prefix/lib/libratrec.so" | grep -q 'soname: \[libratrec.so.0.[0-9]*\]'
    recovers "$prefix/bin/ratrec" recover 0.810651 --max-den 170
    consumer found -DCMAKE_PREFIX_PATH="$prefix"

    read -ra flags < <(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs ratrec)
    cc "$scratch/consumers/minimal.c" "${flags[@]}" -o "$scratch/by_pkg_config"
    LD_LIBRARY_PATH=$prefix/lib recovers "$scratch/by_pkg_config"
    read -ra flags < <(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --static --cflags --libs ratrec)
    cc "$scratch/consumers/minimal.c" "${flags[@]/#-lratrec/-l:libratrec.a}" -o "$scratch/by_pkg_config"
    recovers "$scratch/by_pkg_config"
    LD_LIBRARY_PATH=$prefix/lib recovers "$tools/fpm/bin/fpm" run -C "$scratch/consumers" --link-flag "-L$prefix/lib"
}

# cargo_user NAME DEPENDENCY
cargo_user() {
    mkdir -p "$scratch/$1/src"
    cp tests/consumers/user.rs "$scratch/$1/src/main.rs"
    printf '[package]\nname = "user"\nedition = "2024"\n[dependencies]\nratrec = { %s }\n' "$2" >"$scratch/$1/Cargo.toml"
    recovers cargo run -q --release --manifest-path "$scratch/$1/Cargo.toml"
}

test_install() (
    local url=file://$scratch/repository program
    local shared_target=$root/target/install
    # Each way builds the library anew, and only its packaging is in question here.
    export CARGO_TARGET_DIR=$shared_target CARGO_PROFILE_RELEASE_{OPT_LEVEL=0,LTO=off,CODEGEN_UNITS=16}
    mkdir "$scratch/repository"
    sources | tar -cf - --ignore-failed-read -T - | tar -xf - -C "$scratch/repository"
    git -C "$scratch/repository" init -q -b main
    git -C "$scratch/repository" add -A
    git -C "$scratch/repository" -c user.name=test -c user.email=test@localhost commit -q -m snapshot
    cp -r tests/consumers "$scratch/consumers"
    cp examples/minimal.c "$scratch/consumers"

    say "cmake --install, pkg-config and fpm"
    from_a_moved_prefix
    say "FetchContent"
    consumer fetched -DRATREC_URL="$url" -DRATREC_FORTRAN=ON -DRATREC_CARGO_TARGET_DIR="$shared_target"

    say "cargo package, and a git dependency"
    cargo package -q --locked --no-verify --manifest-path "$scratch/repository/Cargo.toml"
    mkdir "$scratch/crate"
    tar -xzf "$shared_target/package/ratrec-$(sed -n '0,/^version = "\(.*\)"/s//\1/p' Cargo.toml).crate" -C "$scratch/crate" --strip-components=1
    cargo_user packaged "path = \"$scratch/crate\""
    cargo_user by_git "git = \"$url\", default-features = false"

    say "cargo install"
    cargo install -q --locked --git "$url" --root "$scratch/command" --target-dir "$shared_target/command" ratrec-cli
    recovers "$scratch/command/bin/ratrec" recover 0.810651 --max-den 170

    say "pip"
    "$python_tools/pip" install -q --no-deps --no-cache-dir --target "$scratch/by_pip" "git+$url#subdirectory=bindings/python"
    PYTHONPATH=$scratch/by_pip recovers python3 -S -c 'import ratrec; print(ratrec.recover("0.810651", max_den=170))'
    "$python_tools/python" -m build --quiet --sdist --outdir "$scratch/sdist" bindings/python
    "$python_tools/pip" install -q --no-deps --no-cache-dir --target "$scratch/by_sdist" "$scratch"/sdist/*.tar.gz
    PYTHONPATH=$scratch/by_sdist recovers python3 -S -c 'import ratrec; print(ratrec.recover("0.810651", max_den=170))'
    python3 -m venv --without-pip "$scratch/editable"
    "$python_tools/pip" --python "$scratch/editable/bin/python" install -q --no-deps -e "$scratch/repository/bindings/python"
    recovers "$scratch/editable/bin/python" -c 'import ratrec; print(ratrec.recover("0.810651", max_den=170))'

    say "Pkg.add"
    # An empty registry keeps Pkg from fetching one; the package needs only the standard library.
    mkdir -p "$scratch/depot/registries/Empty"
    printf 'name = "Empty"\nuuid = "4d1b3b0e-0000-4000-8000-000000000000"\n[packages]\n' >"$scratch/depot/registries/Empty/Registry.toml"
    JULIA_DEPOT_PATH=$scratch/depot: JULIA_PKG_OFFLINE=true recovers julia --startup-file=no -e \
        'using Pkg; Pkg.add(url=ARGS[1], subdir="bindings/julia"); using Ratrec; println(recover("0.810651"; max_den=170))' "$url"
    # A later build takes the installed version, though the branch has moved on to one that fails.
    echo broken | tee -a "$scratch/repository/Cargo.toml" >>"$scratch/repository/bindings/julia/src/Ratrec.jl"
    git -C "$scratch/repository" -c user.name=test -c user.email=test@localhost commit -q -a -m later
    JULIA_DEPOT_PATH=$scratch/depot: JULIA_PKG_OFFLINE=true julia --startup-file=no -e 'using Pkg; Pkg.build("Ratrec")'
)
