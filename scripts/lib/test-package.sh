# shellcheck shell=bash disable=SC2154
# The parts of scripts/test that build the packages, and use them outside the checkout with no compiler on the path.

needs_package() {
    need_packagers && need_julia && need_packages pkg-config:pkg-config clang-14:clang-14 wine wine64 g++-mingw-w64-x86-64 &&
        need_conda windows-python --platform win-64 python=3.12
}

# Only the packaging is in question here, so the builds are quick ones.
build_packages() {
    export CARGO_PROFILE_RELEASE_{OPT_LEVEL=0,LTO=off,CODEGEN_UNITS=16}
    RATREC_DIST=$scratch/packages scripts/package "$@"
    mkdir -p "$scratch/unpacked"
    for archive in "$scratch"/packages/*.{tar.gz,zip}; do
        [ ! -e "$archive" ] || (cd "$scratch/unpacked" && cmake -E tar xf "$archive")
    done
}

zig() { "$tools/package/bin/python" -m ziglang "$@"; }

main_job='import ratrec; print(ratrec.recover("0.810651", max_den=170))'

# has_its_licences FOLDER, into which the wheel was installed
has_its_licences() {
    grep -q '^License-Expression: .*BSD-3-Clause.*MPL-2.0' "$1"/ratrec-*.dist-info/METADATA
    grep -q '^License-File: notices/THIRD-PARTY.txt' "$1"/ratrec-*.dist-info/METADATA
    grep -q '^==== faer' "$1"/ratrec-*.dist-info/licenses/notices/THIRD-PARTY.txt
}

linux_packages_work() {
    local prefix flags
    prefix=$(echo "$scratch"/unpacked/*-linux-x86_64)
    python3 -m venv --without-pip "$scratch/user"
    PATH=$scratch/user/bin "$tools/package/bin/pip" --python "$scratch/user/bin/python" install -q --no-index "$scratch"/packages/*_x86_64.whl
    recovers env PATH="$scratch/user/bin" python -c "$main_job"
    recovers env PATH="$scratch/user/bin" ratrec recover 0.810651 --max-den 170
    recovers env PATH="$prefix/bin" ratrec recover 0.810651 --max-den 170
    grep -A6 '^==== dashu-base' "$prefix/share/doc/ratrec/THIRD-PARTY.txt" | grep -q '^Permission is hereby granted'
    has_its_licences "$scratch"/user/lib/*/site-packages
    read -ra flags < <(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs ratrec)
    cc examples/minimal.c "${flags[@]}" -o "$scratch/user/shared"
    recovers env PATH= LD_LIBRARY_PATH="$prefix/lib" "$scratch/user/shared"
    cc examples/minimal.c "${flags[@]/#-lratrec/-l:libratrec.a}" -lm -o "$scratch/user/static"
    recovers env PATH= "$scratch/user/static"
    cp -r bindings/julia "$scratch/user/Ratrec"
    RATREC_ARCHIVE=$prefix julia --startup-file=no "$scratch/user/Ratrec/deps/build.jl"
    recovers julia --startup-file=no --project="$scratch/user/Ratrec" -e 'using Ratrec; println(recover("0.810651"; max_den=170))'
}

# Under Wine it only starts if its standard streams are pipes.
windows_python() { true | wine "$tools/windows-python/python.exe" "$@" 2>&1 | cat; }

windows_packages_work() {
    local prefix name here=$scratch/windows cc=x86_64-w64-mingw32-gcc
    prefix=$(echo "$scratch"/unpacked/*-windows-x86_64)
    export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEPATH=$prefix/bin
    mkdir "$here"
    wineboot --init >/dev/null 2>&1
    $cc -shared c-tests/wine/bcryptprimitives.c -ladvapi32 -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
    for name in test_{cases,calls,arguments,answers,problems} wine/test_modes; do
        $cc -O1 -I"$prefix/include" -D__USE_MINGW_ANSI_STDIO -DRATREC_VERSION="\"$(cut -d- -f2 <<<"${prefix##*/}")\"" \
            c-tests/{"$name",cases,workload}.c -L"$prefix/lib" -lratrec -o "$here/test.exe"
        wine "$here/test.exe" tests/cases
    done
    clang-14 --target=x86_64-pc-windows-msvc -ffreestanding -Wall -Wextra -Werror -I"$prefix/include" -c c-tests/wine/test_msvc.c -o "$here/msvc.obj"
    zig lld-link -nodefaultlib -entry:main -alternatename:_fltused=main "$here/msvc.obj" "$prefix/lib/ratrec.lib" -out:"$here/msvc.exe"
    wine "$here/msvc.exe"
    printf '\xef\xbb\xbf137/169;5\r\n0;1\r\n' >"$here/größe 1.csv"
    LC_ALL=C.UTF-8 recovers wine "$prefix/bin/ratrec.exe" det "Z:${here//\//\\}\\größe 1.csv"
    "$tools/package/bin/pip" install -q --no-index --platform win_amd64 --only-binary :all: --target "$here/site" "$scratch"/packages/*win_amd64.whl
    [ -f "$here/site/bin/ratrec.exe" ]
    PYTHONPATH=$here/site recovers windows_python -c "$main_job"
    PYTHONPATH=$here/site windows_python bindings/python/tests/smoke.py
    wineserver --kill --wait || true
}

test_package() (
    build_packages linux-x86_64 windows-x86_64
    linux_packages_work
    windows_packages_work
)

needs_cross() { need_packagers && needs_arm && need_packages file:file && need_conda arm-python --platform linux-aarch64 python=3.12; }

# Not run by default. Nothing here can run the macOS files.
test_cross() (
    build_packages linux-aarch64 macos-arm64
    local prefix mac
    prefix=$(echo "$scratch"/unpacked/*-linux-aarch64) mac=$(echo "$scratch"/unpacked/*-macos-arm64)
    export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
    recovers qemu-aarch64 "$prefix/bin/ratrec" recover 0.810651 --max-den 170
    aarch64-linux-gnu-gcc -I"$prefix/include" examples/minimal.c -L"$prefix/lib" -Wl,-rpath,"$prefix/lib" -lratrec -o "$scratch/arm"
    recovers qemu-aarch64 "$scratch/arm"
    "$tools/package/bin/pip" install -q --no-index --platform manylinux_2_28_aarch64 --only-binary :all: --target "$scratch/arm-site" "$scratch"/packages/*_aarch64.whl
    PYTHONPATH=$scratch/arm-site qemu-aarch64 "$tools/arm-python/bin/python3" bindings/python/tests/smoke.py
    [ "$(file -L "$mac/bin/ratrec" "$mac/lib/libratrec.dylib" | grep -c 'Mach-O 64-bit arm64')" = 2 ]
    grep -q '@rpath/libratrec.0.[0-9]*.dylib' "$mac/lib/libratrec.dylib"
    zig cc -target aarch64-macos -I"$mac/include" examples/minimal.c -L"$mac/lib" -lratrec -o "$scratch/mac"
)
