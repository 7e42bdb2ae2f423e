# shellcheck shell=bash
# Finds or installs the tools that the tests need. Sourced by build.sh.

golangci_version=2.12.2
golangci_home=$PWD/.cache/golangci-lint-$golangci_version
export PATH="$golangci_home/bin:$PATH"
# The linter's cache holds findings with their absolute paths. Shared between checkouts, it would
# report those of another one, whose exemptions it cannot read once that checkout is gone.
export GOLANGCI_LINT_CACHE=$PWD/.cache/lint

first_on_path() {
  local name
  for name in "$@"; do
    command -v "$name" && return
  done
  return 1
}

debian_install() {
  local root=()
  if ! command -v apt-get >/dev/null; then
    echo "The tests need $*. Install it, or name a browser with CHROMIUM or FIREFOX." >&2
    return 1
  fi
  [ "$(id -u)" = 0 ] || root=(sudo)
  [ -n "${apt_updated:-}" ] || "${root[@]}" apt-get update -qq
  apt_updated=1
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

need_node_tools() {
  command -v npm >/dev/null || debian_install nodejs npm
  if ! cmp -s web/package-lock.json web/node_modules/.installed-lock; then
    (cd web && npm ci --no-audit --no-fund && cp package-lock.json node_modules/.installed-lock)
  fi
}

need_browser_tools() {
  local names=(chromium chromium-browser google-chrome google-chrome-stable)
  need_node_tools
  [ -n "${CHROMIUM:-}" ] || first_on_path "${names[@]}" >/dev/null || debian_install chromium fonts-liberation
  CHROMIUM=${CHROMIUM:-$(first_on_path "${names[@]}")}
  export CHROMIUM
}

need_check_tools() {
  need_go_linter &
  local linter=$!
  need_node_tools
  command -v shellcheck >/dev/null || debian_install shellcheck
  need_redis
  wait "$linter"
}

# Chromium's headless shell opens a page for a fraction of the work. Where there is none, any Chromium will do.
need_test_tools() {
  local missing=()
  if [ -z "${CHROMIUM:-}" ] && command -v apt-get >/dev/null; then
    command -v chromium-headless-shell >/dev/null || debian_install chromium-headless-shell fonts-liberation || true
    CHROMIUM=$(command -v chromium-headless-shell || true)
  fi
  need_browser_tools
  [ -n "${FIREFOX:-}" ] || first_on_path firefox-esr firefox >/dev/null || missing+=(firefox-esr)
  command -v WebKitWebDriver >/dev/null || missing+=(webkit2gtk-driver)
  command -v Xvfb >/dev/null || missing+=(xvfb)
  command -v unzip >/dev/null || missing+=(unzip)
  [ ${#missing[@]} = 0 ] || debian_install "${missing[@]}"
  FIREFOX=${FIREFOX:-$(first_on_path firefox-esr firefox)}
  export FIREFOX
}

# Debian starts a server as it installs it, and at each boot. We run our own.
debian_install_stopped() {
  local root=()
  debian_install "$1"
  [ "$(id -u)" = 0 ] || root=(sudo)
  "${root[@]}" service "$1" stop >/dev/null
  "${root[@]}" update-rc.d "$1" disable >/dev/null
}

need_redis() { command -v redis-server >/dev/null || debian_install_stopped redis-server; }

need_postgres() {
  command -v initdb >/dev/null || compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || debian_install_stopped postgresql
}

need_java() {
  command -v javac >/dev/null || debian_install openjdk-17-jdk-headless
  command -v mvn >/dev/null || debian_install maven
}

# Debian has neither MongoDB nor MySQL. Takes the server's program, and its package on conda-forge.
need_from_conda_forge() {
  local home=$PWD/.cache/$1
  PATH=$PATH:$home/bin
  ! command -v "$1" >/dev/null || return 0
  if ! command -v micromamba >/dev/null; then
    echo "$1 is not on the PATH. Install it, or micromamba, with which it comes from conda-forge." >&2
    return 0 # the other stores can still be run
  fi
  micromamba create --yes --quiet --prefix "$home" --override-channels --channel conda-forge "$2"
}

# Installs the stores that these options of validate will run.
need_stores() {
  local only=cassandra,postgres,redis,mongodb,mysql store
  [[ ! " $*" =~ \ --?only[=\ ]([^ ]*) ]] || only=${BASH_REMATCH[1]}
  [[ ! " $*" =~ \ --?load[=\ ] ]] || only=
  for store in ${only//,/ }; do
    case $store in
      cassandra) need_java ;;
      postgres) need_postgres ;;
      redis) need_redis ;;
      mongodb) need_from_conda_forge mongod 'mongodb>=8' ;;
      mysql) need_from_conda_forge mysqld 'mysql-server>=8.4' ;;
    esac
  done
}

# conda-forge's build takes seconds to install, and compiling the linter over a minute.
need_go_linter() {
  [ ! -x "$golangci_home/bin/golangci-lint" ] || return 0
  if command -v micromamba >/dev/null; then
    micromamba create --yes --quiet --prefix "$golangci_home" --override-channels --channel conda-forge \
      "golangci-lint=$golangci_version" && return
  fi
  # Its many small linters compile faster unoptimised, and run hardly slower.
  GOBIN="$golangci_home/bin" go install -gcflags='all=-l -dwarf=false' -gcflags='github.com/...=-N -l -dwarf=false' -gcflags=std= \
    -ldflags='-s -w' "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$golangci_version"
}
