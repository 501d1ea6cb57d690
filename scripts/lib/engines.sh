# shellcheck shell=bash
# How the two engines are compiled, and with the single one the reader. Needs scripts/lib/tools.sh.

# Compiles one engine: compile_engine threads|single PROFILE
compile_engine() {
    local kind=$1 profile=$2 features=worker bins=(--bin engine --bin reader) flags=-Ctarget-feature=+simd128
    if [[ $kind == threads ]]; then
        features=threads bins=(--bin engine)
        flags="-Ctarget-feature=+atomics,+bulk-memory,+simd128"
        flags+=" -Clink-arg=--shared-memory -Clink-arg=--import-memory"
        flags+=" -Clink-arg=--max-memory=4294967296"
        for symbol in __wasm_init_tls __tls_size __tls_align __tls_base; do
            flags+=" -Clink-arg=--export=$symbol"
        done
    fi
    # The details of every possible panic take room, and are of use only in a development build.
    if [[ $profile == engine ]]; then flags+=" -Zlocation-detail=none -Zfmt-debug=none"; fi
    # Atomics need the standard library compiled anew.
    RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=panic_abort,std RUSTFLAGS=$flags \
        wasm cargo build --locked --target wasm32-unknown-unknown --target-dir "target/$kind" \
        --no-default-features --features "$features" "${bins[@]}" --profile "$profile"
}

# Writes a module and its script, unless they are up to date: bind_module WASM DIR [FLAGS...]
bind_module() {
    if [[ $2/engine_bg.wasm -nt $1 ]]; then return; fi
    rm -rf "$2"
    wasm-bindgen --target web --no-typescript --out-name engine --out-dir "$2" "${@:3}" "$1"
}

# Builds DIR/single, DIR/reader and DIR/threads, as they are published: build_engines DIR
build_engines() {
    local built=wasm32-unknown-unknown/engine
    compile_engine single engine
    compile_engine threads engine
    rm -rf "$1"
    bind_module "target/single/$built/engine.wasm" "$1/single" --remove-name-section
    bind_module "target/single/$built/reader.wasm" "$1/reader" --remove-name-section
    bind_module "target/threads/$built/engine.wasm" "$1/threads" --remove-name-section
}

# Builds DIR/single and DIR/reader quickly. The page then computes on one thread: build_dev_engines DIR
build_dev_engines() {
    local built=target/single/wasm32-unknown-unknown/engine-dev
    compile_engine single engine-dev
    bind_module "$built/engine.wasm" "$1/single"
    bind_module "$built/reader.wasm" "$1/reader"
}
