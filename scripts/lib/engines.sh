# shellcheck shell=bash
# How the two engines are compiled, and with the single one the reader. Needs scripts/lib/tools.sh.

# Runs a cargo command on one engine: engine_cargo threads|single COMMAND [ARGS...]
engine_cargo() {
    local kind=$1 command=$2 features=worker bins=(--bin engine --bin reader) flags=-Ctarget-feature=+simd128
    shift 2
    if [[ $kind == threads ]]; then
        features=threads bins=(--bin engine)
        flags="-Ctarget-feature=+atomics,+bulk-memory,+simd128"
        flags+=" -Clink-arg=--shared-memory -Clink-arg=--import-memory"
        flags+=" -Clink-arg=--max-memory=4294967296"
        for symbol in __wasm_init_tls __tls_size __tls_align __tls_base; do
            flags+=" -Clink-arg=--export=$symbol"
        done
    fi
    # Atomics need the standard library compiled anew.
    RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=panic_abort,std RUSTFLAGS=$flags \
        wasm cargo "$command" --locked --target wasm32-unknown-unknown --target-dir "target/$kind" \
        --no-default-features --features "$features" "${bins[@]}" "$@"
}

# Builds DIR/single, DIR/reader and DIR/threads: build_engines DIR
build_engines() {
    engine_cargo single build --profile engine
    engine_cargo threads build --profile engine
    local module kind bin
    for module in single:single:engine reader:single:reader threads:threads:engine; do
        IFS=: read -r module kind bin <<<"$module"
        wasm-bindgen --target web --no-typescript --out-name engine \
            --out-dir "$1/$module" "target/$kind/wasm32-unknown-unknown/engine/$bin.wasm"
    done
}
