# shellcheck shell=bash
# Finds the tools that the scripts need, and installs those that are missing, saying so first.

# The compiler with which the site is tested, and which the Pages workflow installs.
RUST_VERSION=1.95.0
TRUNK_VERSION=0.21.14
# conda-forge's build of that Trunk for Linux on x86-64, and the SHA-256 of the program in it.
TRUNK_CONDA_BUILD=hb23c6cf_0
TRUNK_SHA256=1d22a028d80c43a4652565c59c848621ccf3ff4bc7c30f03a402d37fbcbe9068
RUFF_VERSION=0.14.0
MYPY_VERSION=1.18.2

TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/seedscope/tools
PATH=$TOOLS/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

say() { printf '\n== %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }
fail() {
    printf 'error: %s\n' "$*" >&2
    exit 1
}

# Installs Debian packages, or else says what to do by hand: apt_install ADVICE PACKAGE...
apt_install() {
    local advice=$1 as_root=(env DEBIAN_FRONTEND=noninteractive)
    shift
    has apt-get || fail "$advice"
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    say "Installing with apt-get: $*"
    if ! { "${as_root[@]}" apt-get update -qq &&
        "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@"; }; then
        fail "$advice"
    fi
}

# Runs a command for at most so many seconds. macOS has no timeout(1).
within() { perl -e 'alarm shift; exec @ARGV' "$@"; }

rustup_has_wasm() {
    has rustup && [[ $(rustup component list --installed 2>/dev/null |
        grep -cE '^(rust-src|rust-std-wasm32-unknown-unknown)$') == 2 ]]
}

debian_has_wasm() {
    [[ -x /usr/bin/cargo && -x /usr/bin/cargo-clippy && -x /usr/bin/wasm-ld-22 &&
        -d /usr/lib/rustlib/src/rust/library ]]
}

# A compiler for WebAssembly: rustup's if it can be had, else Debian's.
need_wasm_rust() {
    has cc || apt_install "Install a C compiler: Rust links with it." build-essential
    if rustup_has_wasm || debian_has_wasm; then return; fi
    if has rustup; then
        say "Installing with rustup: rust-src, wasm32-unknown-unknown"
        within 60 rustup component add rust-src &&
            within 180 rustup target add wasm32-unknown-unknown && return
    fi
    apt_install "Install Rust 1.95 or newer with rustup (https://rustup.rs), and run this again." \
        rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
}

# Runs a command with that compiler. Debian's has no prebuilt standard library for WebAssembly.
wasm() {
    if rustup_has_wasm; then
        "$@"
    else
        PATH=/usr/bin:$PATH RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=panic_abort,std \
            CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22 "$@"
    fi
}

# The build sets unstable flags, which any other compiler is free to change.
warn_of_untested_rust() {
    local found
    found=$(wasm rustc --version | cut -d' ' -f2)
    if [[ ${found%.*} == "${RUST_VERSION%.*}" ]]; then return; fi
    printf 'warning: %s\n' "The site is tested with Rust $RUST_VERSION, and this is $found. If the build \
fails, run \"rustup toolchain install $RUST_VERSION\" and set RUSTUP_TOOLCHAIN=$RUST_VERSION." >&2
}

has_version() { has "$1" && [[ $("$1" --version) == "$1 $2"* ]]; }

# install_crate CRATE VERSION [ARGS...]. Unoptimised, the tools build three times as fast.
install_crate() {
    say "Installing with cargo, into $TOOLS: $1 $2 (a few minutes, once)"
    CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off \
        cargo install --force --root "$TOOLS" "$1" --version "$2" "${@:3}"
}

# Takes conda-forge's Trunk, and fails unless a conda client is there and gives the pinned program.
install_prebuilt_trunk() (
    [[ $(uname -sm) == "Linux x86_64" ]] || exit
    client=$(type -P micromamba mamba conda | head -n 1) || true
    [[ -n $client ]] || exit
    say "Installing with ${client##*/}, into $TOOLS: trunk $TRUNK_VERSION"
    scratch=$(mktemp -d) || exit
    trap 'rm -rf "$scratch"' EXIT
    program=$scratch/env/bin/trunk
    export CONDA_PKGS_DIRS=$scratch/packages
    if ! within 180 "$client" create --yes --quiet --no-deps --prefix "$scratch/env" \
        --override-channels --channel conda-forge "trunk=$TRUNK_VERSION=$TRUNK_CONDA_BUILD" >&2; then
        say "That failed, so Trunk is compiled instead."
        exit 1
    elif [[ $(sha256sum <"$program") != "$TRUNK_SHA256 "* ]] || ! "$program" --version >/dev/null; then
        say "That program has another checksum, or does not run here, so Trunk is compiled instead."
        exit 1
    fi
    mkdir -p "$TOOLS/bin" && install "$program" "$TOOLS/bin/trunk"
)

need_trunk() {
    has_version trunk "$TRUNK_VERSION" || install_prebuilt_trunk ||
        install_crate trunk "$TRUNK_VERSION" --locked
    hash -r
}

need_wasm_bindgen() {
    local version crate optimised=()
    # The tool must be of the same version as the crate.
    version=$(sed -n 's/^wasm-bindgen = .*"=\([0-9.]*\)".*/\1/p' Cargo.toml)
    if has_version wasm-bindgen "$version"; then return; fi
    # Every build waits for these.
    for crate in walrus wasmparser wasm-encoder wasm-bindgen-cli-support; do
        optimised+=(--config "profile.release.package.$crate.opt-level=2")
    done
    install_crate wasm-bindgen-cli "$version" --bin wasm-bindgen "${optimised[@]}"
    hash -r
}

need_node() {
    local advice="Install Node.js 20 or newer with npm (https://nodejs.org), and run this again."
    if ! has node || ! has npm; then apt_install "$advice" nodejs npm; fi
    node -e 'process.exit(parseInt(process.versions.node) >= 18 ? 0 : 1)' || fail "$advice"
}

npm_install() {
    need_node
    if cmp -s "$1/package-lock.json" "$1/node_modules/.installed"; then return; fi
    say "Installing with npm, into $1/node_modules: the packages of $1/package.json"
    (cd "$1" && npm ci --no-audit --no-fund)
    cp "$1/package-lock.json" "$1/node_modules/.installed"
}

# Building the site needs only the few in scripts/site.
need_npm_packages() {
    npm_install .
    npm_install scripts/site
}

need_site_tools() {
    need_wasm_rust
    warn_of_untested_rust
    npm_install scripts/site
    need_trunk
    need_wasm_bindgen
}

need_rust_linters() {
    need_wasm_rust
    if cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1; then return; fi
    say "Installing with rustup: rustfmt, clippy"
    rustup component add rustfmt clippy
}

need_shellcheck() {
    has shellcheck || apt_install "Install shellcheck, and run this again." shellcheck
}

need_venv() {
    python3 -c 'import ensurepip' 2>/dev/null ||
        apt_install "Install Python 3 with venv, and run this again." python3 python3-venv
}

need_python_linters() {
    local linters=$TOOLS/ruff-$RUFF_VERSION-mypy-$MYPY_VERSION
    PATH=$linters/bin:$PATH
    if [[ -x $linters/bin/ruff && -x $linters/bin/mypy ]]; then return; fi
    need_venv
    say "Installing with pip, into $linters: ruff $RUFF_VERSION, mypy $MYPY_VERSION"
    python3 -m venv "$linters"
    "$linters/bin/pip" install --quiet "ruff==$RUFF_VERSION" "mypy==$MYPY_VERSION"
}

# Puts an environment first on the path that has what python/requirements-dev.txt lists.
need_python_tools() {
    local place=$TOOLS/python wanted=python/requirements-dev.txt
    if ! cmp -s "$wanted" "$place/installed"; then
        need_venv
        say "Installing with pip, into $place: the packages of $wanted"
        python3 -m venv "$place"
        "$place/bin/pip" install --quiet --no-compile --requirement "$wanted"
        cp "$wanted" "$place/installed"
    fi
    PATH=$place/bin:$PATH
}

need_browsers() {
    need_npm_packages
    node tests/browser/support/find.js chromium >/dev/null 2>&1 ||
        apt_install "Install Chromium, or set CHROMIUM to its path." chromium fonts-dejavu-core
    node tests/browser/support/find.js firefox >/dev/null 2>&1 ||
        apt_install "Install Firefox, or set FIREFOX to its path." firefox-esr
}
