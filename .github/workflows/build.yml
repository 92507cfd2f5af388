# Checks every change. A tag such as v1.2.0 also makes a release with all the downloads.
name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --init # Some tests wait for orphaned processes to disappear.
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  downloads:
    if: github.ref_type == 'tag'
    needs: check
    runs-on: ubuntu-latest
    container:
      image: debian:12 # The bundle needs at least the glibc that it was built with.
      options: --init --privileged # The tree for other systems needs namespaces of its own.
    timeout-minutes: 240
    steps:
      - uses: actions/checkout@v4
      - name: The tag names the program's version
        run: test "$(./dev run --version)" = "clockhand ${GITHUB_REF_NAME#v}"
      - run: ./dev package
      - run: ./dev bundle
      - run: ./dev windows
      - run: ./dev cross windows
      - uses: actions/upload-artifact@v4
        with:
          name: downloads
          path: build/dist/clockhand*
          if-no-files-found: error
      - run: ./dev web test
      - uses: actions/upload-pages-artifact@v3
        with:
          path: build/dist/web

  release:
    needs: downloads
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: downloads
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes clockhand*
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}

  site:
    needs: downloads
    runs-on: ubuntu-latest
    permissions:
      id-token: write
      pages: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
