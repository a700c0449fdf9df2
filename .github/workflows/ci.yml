# Runs the tests, and builds and tries bm on each system. On a tag vVERSION, it also publishes the release.
name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    # The tests install Debian 12's packages, and need root with the right to mount.
    container:
      image: debian:12
      options: --privileged --init
    steps:
      - name: Install what the actions need
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ca-certificates curl git libicu72 procps
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - uses: mamba-org/setup-micromamba@v3
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: .ci/run --release

  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runtime: linux-x64, runner: ubuntu-24.04, shells: bash }
          - { runtime: linux-arm64, runner: ubuntu-24.04-arm, shells: bash }
          - { runtime: osx-x64, runner: macos-15-intel, shells: /bin/zsh /bin/bash }
          - { runtime: osx-arm64, runner: macos-15, shells: /bin/zsh /bin/bash }
          - { runtime: win-x64, runner: windows-2025, shells: powershell pwsh bash }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - name: Check that the tag names this version
        if: github.ref_type == 'tag'
        run: grep -F "<Version>${GITHUB_REF_NAME#v}</Version>" Directory.Build.props
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      # It fetches glibc 2.28 to link against.
      - uses: mamba-org/setup-micromamba@v3
        if: runner.os == 'Linux'
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - name: Install tmux, in which the shells get a terminal
        if: runner.os == 'macOS'
        run: brew install tmux
      - name: Build the archive, and run the shell contract in the system's own shells
        run: |
          archive=$(installer/archive.sh --runtime ${{ matrix.runtime }})
          installer/smoke-test.sh "$archive" ${{ matrix.shells }}
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.runtime }}
          path: artifacts/release
          if-no-files-found: error

  publish:
    if: github.ref_type == 'tag'
    needs: [test, build]
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with:
          path: artifacts/archives
          merge-multiple: true
      - name: Write the release
        run: |
          base_url=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$GITHUB_REF_NAME
          installer/release.sh --base-url "$base_url" --from artifacts/archives artifacts/release
      - name: Publish it
        env:
          GH_TOKEN: ${{ github.token }}
          IS_PRERELEASE: ${{ contains(github.ref_name, '-') }}
        run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes --prerelease="$IS_PRERELEASE" artifacts/release/*
