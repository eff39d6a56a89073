# The core's tests and the wheel's, on each system. It has not run yet; see docs/testing.md.
name: test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-22.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      # The tests compare generated files byte for byte.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Take the current Rust
        run: rustup update stable && rustup default stable && rustup component add clippy rustfmt
      - name: Test the core
        run: scripts/test --core
      - name: Build and test the wheel
        run: |
          python -m pip wheel --no-deps --wheel-dir dist ./bindings/python
          python -m pip install --no-index dist/ratrec-*.whl
          python bindings/python/tests/smoke.py
