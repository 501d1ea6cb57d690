# shellcheck shell=bash
# How the two engines are compiled. Needs scripts/lib/tools.sh.

# Runs a cargo command on one engine: engine_cargo threads|single COMMAND [ARGS...]
engine_cargo() {
    local kind=$1 command=$2 features=worker flags=-Ctarget-feature=+simd128
    shift 2
    if [[ $kind == threads ]]; then
        features=threads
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
        --no-default-features --features "$features" --bin engine "$@"
}

# Builds both engines into DIR/threads and DIR/single: build_engines DIR
build_engines() {
    for kind in single threads; do
        engine_cargo "$kind" build --profile engine
        wasm-bindgen --target web --no-typescript --out-dir "$1/$kind" \
            "target/$kind/wasm32-unknown-unknown/engine/engine.wasm"
    done
}
