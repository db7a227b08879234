# A tag such as v0.1.0 builds every package into a draft release.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  package:
    strategy:
      matrix:
        include:
          # An old Ubuntu, since a program runs only with a C library as new as the builder's.
          # It is a container because GitHub keeps runners for Ubuntu's two newest releases only.
          - { target: linux, runner: ubuntu-24.04, container: "ubuntu:22.04" }
          - { target: windows, runner: ubuntu-24.04 }
          - { target: cli, runner: ubuntu-24.04 }
          - { target: macos, runner: macos-latest }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    steps:
      - if: matrix.container
        run: apt-get update -q && apt-get install -qy --no-install-recommends ca-certificates make
      - uses: actions/checkout@v7
      - name: The tag must be the version in FyneApp.toml
        run: grep -F "Version = \"${GITHUB_REF_NAME#v}\"" FyneApp.toml
      - uses: actions/setup-go@v7
        with:
          go-version-file: .ci/tools/go.mod
      - run: make package TARGETS=${{ matrix.target }}
      - if: matrix.target == 'linux'
        run: .ci/need screen judges && .ci/package/check
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: dist/*

  draft:
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: sha256sum -- * >SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --title "Beatplan $GITHUB_REF_NAME" ./*
        env:
          GH_TOKEN: ${{ github.token }}
