# Tests the site, and publishes it if every test passes. In the repository's
# settings, set Pages' source to GitHub Actions.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency: pages

jobs:
  test:
    runs-on: ubuntu-latest
    # The tests install their browsers from Debian, and Ubuntu has those only as snaps.
    container: debian:trixie
    timeout-minutes: 30
    permissions:
      contents: read
      pages: read
    steps:
      - run: apt-get update -qq && apt-get install -y -qq --no-install-recommends ca-certificates git
      - uses: actions/checkout@v7
      - uses: actions/setup-go@v7
        with:
          go-version-file: go.mod
      - id: pages
        uses: actions/configure-pages@v6
      - run: ./build.sh test
        env:
          SITE_URL: ${{ steps.pages.outputs.base_url }}
          GOFLAGS: -buildvcs=false # the container's user does not own the checkout, so git refuses to read it
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  publish:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
