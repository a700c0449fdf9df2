# Runs the tests. On a tag vVERSION, it also builds bm on each system, tries it there, and publishes the release.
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
    if: github.ref_type == 'tag'
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runtime: linux-x64, runner: ubuntu-24.04 }
          - { runtime: linux-arm64, runner: ubuntu-24.04-arm }
          - { runtime: osx-x64, runner: macos-15-intel }
          - { runtime: osx-arm64, runner: macos-15 }
          - { runtime: win-x64, runner: windows-2025 }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - name: Check that the tag names this version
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
      - name: Build and try the archive
        run: |
          archive=$(installer/archive.sh --runtime ${{ matrix.runtime }})
          installer/smoke-test.sh "$archive"
      - uses: actions/upload-artifact@v5
        with:
          name: ${{ matrix.runtime }}
          path: artifacts/release
          if-no-files-found: error

  publish:
    needs: [test, build]
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v6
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
        run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes artifacts/release/*
