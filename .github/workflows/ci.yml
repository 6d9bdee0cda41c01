name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
defaults:
  run:
    shell: bash
jobs:
  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: .ci/run

  # Most tests need a POSIX shell or Linux. These are the ones that must pass anywhere.
  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
        python: ["3.11", "3.15"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install -c constraints.txt . pytest hypothesis
      - name: Use it as a newcomer would
        working-directory: ${{ runner.temp }}
        run: |
          dimacs-bench init my-bench
          cd my-bench
          dimacs-bench run --config suite.toml
          dimacs-bench report results/mine
          dimacs-bench run graphs/karate.clq -s exact -r 1
      - run: >
          python -m pytest tests/runner/test_any_system.py tests/runner/isolation/test_processes.py
          tests/runner/adapters/programs/test_command_line.py

  wheels:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: python -m pip install uv
      - run: python .ci/check_wheels.py
