name: Binaries

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    name: ${{ matrix.target }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          # Static, so that it starts on Gradescope's image, whatever its glibc. A fixed
          # address saves relocating it at each start.
          - runner: ubuntu-24.04
            target: x86_64-unknown-linux-gnu
            flags: -C target-feature=+crt-static -C relocation-model=static
          - runner: macos-15
            target: aarch64-apple-darwin
          - runner: macos-15-intel
            target: x86_64-apple-darwin
          # Static too, so that it needs no Visual C++ runtime.
          - runner: windows-2025
            target: x86_64-pc-windows-msvc
            flags: -C target-feature=+crt-static
            suffix: .exe
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.target }}
      BINARY: target/${{ matrix.target }}/release/cnfgrade${{ matrix.suffix }}
      RUSTFLAGS: ${{ matrix.flags }}
      RUSTUP_TOOLCHAIN: "1.95"
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target "$TARGET"
      # With --target, the flags do not reach procedural macros, which cannot be static.
      - run: cargo build --release --locked --bin cnfgrade --target "$TARGET"
      - name: Check that it is static
        if: runner.os == 'Linux'
        run: file "$BINARY" | grep -E 'static(-pie|ally) linked'
      - name: Grade the sample class
        run: |
          "$BINARY" grade fixtures/class --roster fixtures/class.csv --out marks
          "$BINARY" grade fixtures/class/student-08 --single --variant 24 --check
      # An artifact loses its files' permissions, and a tar keeps them.
      - name: Pack it
        run: |
          mkdir "cnfgrade-$TARGET"
          cp "$BINARY" LICENSE README.md "cnfgrade-$TARGET"
          "$BINARY" man >"cnfgrade-$TARGET/cnfgrade.1"
          tar -czf "cnfgrade-$TARGET.tar.gz" "cnfgrade-$TARGET"
      - uses: actions/upload-artifact@v4
        with:
          name: cnfgrade-${{ matrix.target }}
          path: cnfgrade-${{ matrix.target }}.tar.gz
          if-no-files-found: error
