name: Bundles

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  bundle:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-22.04]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - if: runner.os == 'Windows'
        run: choco install innosetup --no-progress -y
      - run: python packaging/launch.py --bundle
      - uses: actions/upload-artifact@v4
        with:
          name: ShrimpGUI-${{ runner.os }}
          path: dist/ShrimpGUI-*
      - run: python packaging/launch.py --test -q
