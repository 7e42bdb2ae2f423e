#!/usr/bin/env bash
# Builds, serves, tests and measures Quorum Age. `./build.sh help` lists the commands.
set -euo pipefail
cd "$(dirname "$0")"

usage() {
  cat <<'TEXT'
./build.sh             build the static site into dist/
./build.sh serve       build, and serve on loopback (PORT, default 8080)
./build.sh release     build, and add dist/quorum-age.html and dist/quorum-age.zip
./build.sh check       install what it needs, then run lint, types, the Go tests and the release build
./build.sh test        the same, and then the browser tests
./build.sh bench       print every figure of docs/performance.md
./build.sh validate    hold the predictions against running stores, for docs/validation.md; -only takes some
                       of cassandra,postgres,redis,mongodb,mysql
./build.sh screenshot  regenerate the pictures in docs/, and web/screens.json
./build.sh fuzz        fuzz the link, law and file parsers (FUZZTIME each, default 2m), ask every
                       question of random links (LINKS, default 20000), and use the page at random
                       (ACTIONS, default 1000)
TEXT
}

# shellcheck source=.ci/tools.sh
source .ci/tools.sh

site() { go run ./web/site "$@"; }

lint() {
  golangci-lint run ./...
  # The linter compiles what it reads. With the site's flags, the site's build finds that work done.
  GOFLAGS="${GOFLAGS:-} $(site -goflags)" GOOS=js GOARCH=wasm \
    golangci-lint run ./wasm/engine ./wasm/canvas ./wasm/internal/bridge ./web/bench/minimal
  (cd core/validate && golangci-lint run)
  shellcheck -x build.sh .ci/run .ci/tools.sh web/style/fonts/subset.sh
  web/node_modules/.bin/biome ci --error-on-warnings .
  web/node_modules/.bin/tsc --noEmit -p web
}

# Everything that needs no browser. Its parts fill each other's pauses.
check() {
  export GOGC=400 # with empty caches, half of the time goes to compiling
  # The linter runs vet. A package shares the cores with it, and may pass Go's limit on a slow machine.
  go test -vet=off -timeout 30m ./... &
  local tests=$! failed=0
  need_check_tools
  "$@" & # more to install, now that the package manager is free
  local installing=$!
  (
    lint
    site -release
    go -C core/validate test -vet=off ./...
  ) &
  for part in $! "$tests" "$installing"; do
    wait "$part" || failed=$?
  done
  return "$failed"
}

# Runs a TypeScript program of web/ under Node.
run_script() {
  go tool esbuild "web/$1" --bundle --platform=node --format=esm --packages=external --log-level=warning \
    --outfile=web/node_modules/.cache/script.mjs
  node web/node_modules/.cache/script.mjs "${@:2}"
}

case "${1:-build}" in
  build) site ;;
  serve) site -serve "${PORT:-8080}" ;;
  release) site -release ;;
  check) check true ;;
  test)
    check need_test_tools
    need_test_tools # finds what was installed
    (cd web && node_modules/.bin/playwright test)
    ;;
  bench)
    need_browser_tools
    site
    run_script bench/main.ts "${@:2}"
    ;;
  validate)
    need_stores "${@:2}"
    go -C core/validate build -o "$PWD/.cache/bin/" . # go run would not pass signals on
    exec .cache/bin/validate -docs docs "${@:2}"
    ;;
  screenshot)
    need_browser_tools
    site
    run_script support/screenshot.ts
    ;;
  fuzz)
    for package in core/link core/delay core/internal/latency; do
      go test "./$package" -run '^$' -fuzz . -fuzztime "${FUZZTIME:-2m}"
    done
    go test ./core/link -run OfRandomLinks -timeout 0 -links "${LINKS:-20000}" -timed
    need_browser_tools
    site -release
    (cd web && ACTIONS=${ACTIONS:-1000} node_modules/.bin/playwright test random-actions)
    ;;
  help | -h | --help) usage ;;
  *)
    usage >&2
    exit 2
    ;;
esac
