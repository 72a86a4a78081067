# The work is in release/pack.py and web/build, so that it runs the same on a developer's machine.
# The archives need no setting. For the site, Pages has to take its source from GitHub Actions, and its environment has
# to allow tags.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  prepare:
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      pages: read
    outputs:
      site: ${{ steps.pages.outputs.address }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: python3 release/pack.py --check-tag "$GITHUB_REF_NAME"
      # Empty while Pages is off.
      - id: pages
        run: |
          address=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .html_url) || address=
          echo "address=$address" >>"$GITHUB_OUTPUT"
        env:
          GH_TOKEN: ${{ github.token }}

  site:
    needs: prepare
    if: needs.prepare.outputs.site != ''
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target wasm32-unknown-unknown
      - run: web/build site
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site
      - id: deploy
        uses: actions/deploy-pages@v4

  archives:
    needs: prepare
    strategy:
      fail-fast: false
      matrix:
        include:
          # Debian 12, because a program needs the C library that it was built with, or a later one.
          - { target: x86_64-unknown-linux-gnu, system: ubuntu-24.04, container: "rust:1.95-bookworm" }
          - { target: aarch64-apple-darwin, system: macos-latest }
          - { target: x86_64-apple-darwin, system: macos-latest }
          - { target: x86_64-pc-windows-msvc, system: windows-latest }
    runs-on: ${{ matrix.system }}
    container: ${{ matrix.container }}
    env:
      # "Copy link" starts its links with this.
      HYPERTWIST_SITE: ${{ needs.prepare.outputs.site }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install ${{ env.RUSTUP_TOOLCHAIN }} --profile minimal --target ${{ matrix.target }}
      - run: ${{ runner.os == 'Windows' && 'python' || 'python3' }} release/pack.py dist --target ${{ matrix.target }}
      - uses: actions/upload-artifact@v4
        with:
          name: archive-${{ matrix.target }}
          path: dist

  release:
    needs: [prepare, archives]
    # With whichever archives were built.
    if: ${{ !cancelled() && needs.prepare.result == 'success' }}
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: archive-*
          merge-multiple: true
      # A second run adds the archives that failed in the first.
      - run: |
          ls hypertwist-*
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --generate-notes
          gh release upload "$GITHUB_REF_NAME" --clobber hypertwist-*
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
