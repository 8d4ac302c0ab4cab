# This workflow has not been run: the project has not yet been hosted on GitHub.
name: Test and build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"

      - name: Check and build on Linux
        if: runner.os == 'Linux'
        run: |
          bash .ci/run
          sudo apt-get install -y xvfb libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 \
            libxcb-randr0 libxcb-render-util0 libxcb-shape0 libxkbcommon-x11-0 libwayland-cursor0 \
            libwayland-egl1
          python installer/build.py
          xvfb-run -a dist/gow/gow self-test

      - name: Test and build on Windows
        if: runner.os == 'Windows'
        shell: bash
        run: |
          python run.py test
          choco install nsis --yes --no-progress
          python installer/build.py
          dist/gow/gow-cli.exe self-test

      - uses: actions/upload-artifact@v4
        with:
          name: gow-${{ runner.os }}
          path: |
            dist/*.deb
            dist/*.tar.gz
            dist/*-setup.exe
