# Every check is in .ci/run, so that it runs the same here and on a developer's machine.
name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    env:
      # That of Cargo.toml. A later Clippy has new lints, which are denied.
      RUSTUP_TOOLCHAIN: "1.95"
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
