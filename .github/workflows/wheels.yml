# Builds the Python package for Linux, macOS and Windows. The files are kept with the run, and
# nothing is published.
name: Wheels

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  widget:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - name: Build the site, and pack the widget's files
        run: |
          source scripts/lib/tools.sh
          rustup toolchain install "$RUST_VERSION" --profile minimal \
            --component rust-src --target wasm32-unknown-unknown
          rustup default "$RUST_VERSION"
          scripts/build
          node scripts/site/widget.js dist python/seedscope/app
      - uses: actions/upload-artifact@v6
        with:
          name: widget
          path: python/seedscope/app

  wheel:
    needs: widget
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, target: x86_64, also: --sdist }
          - { os: ubuntu-24.04-arm, target: aarch64 }
          - { os: macos-latest, target: universal2-apple-darwin }
          - { os: windows-latest, target: x64 }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v7
        with:
          name: widget
          path: python/seedscope/app
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: "2_28"
          rust-toolchain: 1.95.0
          args: --manifest-path python/Cargo.toml --release --locked --out wheels ${{ matrix.also }}
      - name: Try the wheel
        shell: bash
        run: |
          python -m pip install wheels/*.whl networkx anywidget
          python -c "import networkx, seedscope
          seedscope.Network(networkx.karate_club_graph()).select(k=3).widget()"
      - uses: actions/upload-artifact@v6
        with:
          name: wheel-${{ matrix.os }}
          path: wheels
