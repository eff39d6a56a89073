# shellcheck shell=bash disable=SC2154
# The parts of scripts/test for the language bindings.

python_tools=$tools/python/bin

needs_python() {
    need_venv python build clarabel cvxpy "dask[array,distributed]" fatou==0.24.0 fortitude-lint==0.10.0 gmpy2 hatchling highspy \
        mpmath mypy==2.5.0 numpy pandas pytest python-flint ruff==0.17.8 scipy sympy xarray
}

test_python() {
    local file
    "$python_tools/ruff" check --quiet .
    "$python_tools/ruff" format --quiet --check ./*/*.py bindings/p* tests/consumers
    (cd bindings/python && "$python_tools/mypy")
    MYPYPATH=bindings/python/src "$python_tools/mypy" --strict --ignore-missing-imports --allow-untyped-calls \
        --follow-imports=silent examples/*.py scripts/*.py benches/*.py
    # With CMake's settings the library is not built again. The part install tries the source distribution.
    RATREC_SONAME=1 CARGO_TARGET_DIR=$root/target/cmake "$python_tools/python" -m build --quiet --wheel --outdir "$scratch/dist" bindings/python
    "$python_tools/pip" install -q --no-deps --target "$scratch/wheel" "$scratch"/dist/*.whl
    has_its_licences "$scratch/wheel"
    PYTHONPATH=$scratch/wheel "$python_tools/pytest" -q bindings/python/tests
    PYTHONPATH=$scratch/wheel "$python_tools/python" -m doctest README.md docs/*.md docs/*/*.md
    for file in examples/*.py; do PYTHONPATH=$scratch/wheel "$python_tools/python" "$file"; done
}

needs_fortran() { needs_c && needs_python && need_packages gfortran:gfortran flang-new-19:flang-19 libflang-19-dev; }

test_fortran() {
    local file
    "$python_tools/fortitude" --config bindings/fortran/fpm.toml check --quiet bindings/fortran/{src,test,example} tests/consumers
    cmake_build fortran -DRATREC_STRICT=ON -DRATREC_FORTRAN=ON -DCMAKE_Fortran_FLAGS=-fcheck=bounds,pointer
    run_ctest fortran --tests-regex fortran
    # Flang has no real128.
    mkdir "$scratch/flang"
    (cd "$scratch/flang" && flang-new-19 -Werror -L"$root/build/fortran/lib" -Wl,-rpath,"$root/build/fortran/lib" \
        "$root"/bindings/fortran/src/ratrec{_c,_status,_handles,_precision,_reals,_callbacks,_trees,_answers,_sessions,_bulk,_searches}.f90 \
        "$root"/bindings/fortran/src/ratrec{_texts,_values,_solves,_matrices,_linear,_polynomials,_proofs,_optima,_kinds,}.f90 \
        "$root/bindings/fortran/test/test_beyond.f90" -lratrec && ./a.out)
    doc_examples fortran f90
    while read -r file; do
        gfortran -std=f2008 -Wall -Werror -Ibuild/fortran/bindings/fortran/modules "$file" \
            -Lbuild/fortran/{bindings/fortran,lib} -Wl,-rpath,"$root/build/fortran/lib" -lratrec_fortran -lratrec -o "$file.out"
        "$file.out"
    done <"$scratch/fortran.list"
}

needs_pari() { needs_python && needs_lint && need_packages gp:pari-gp libpari-dev; }

test_pari() {
    local file plugin=$root/build/test/bindings/pari
    tidy c11 'bindings/pari/*.c'
    with_pari=ON build_for_tests
    [ "$(nm -D --defined-only --format=just-symbols "$plugin/ratrec_gp.so")" = ratrec_init ]
    RATREC_GP_PLUGIN=$plugin/ratrec_gp.so "$python_tools/pytest" -q bindings/pari
    doc_examples gp gp
    while read -r file; do
        gp -q -f -D recover=0 -D "sopath=$plugin" <"$file"
    done <"$scratch/gp.list"
}

needs_notations() { needs_fortran && needs_pari && needs_julia; }

# Each host evaluates what the library prints for it.
test_notations() {
    build_for_tests
    mkdir "$scratch/notations"
    cp -r bindings/python/src/ratrec "$scratch/notations"
    cp -L "$library/libratrec.so" "$scratch/notations/ratrec"
    PYTHONPATH=$scratch/notations "$python_tools/pytest" -q tests/consumers/test_notations.py
}

needs_julia() { needs_c && needs_python && need_julia; }

test_julia() {
    local file run=(julia --startup-file=no --project=bindings/julia --threads=4 --depwarn=error --warn-overwrite=yes --check-bounds=yes)
    "$python_tools/fatou" lint --quiet bindings/julia benches/julia.jl
    build_for_tests
    RATREC_LIBRARY=$library/libratrec.so "${run[@]}" bindings/julia/test/runtests.jl
    doc_examples julia jl
    while read -r file; do
        RATREC_LIBRARY=$library/libratrec.so "${run[@]}" "$file"
    done <"$scratch/julia.list"
}
