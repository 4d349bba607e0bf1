# Sourced by the scripts that need the project's own Python environment, from the project's root.

fail() {
    echo "$0: $*" >&2
    exit 1
}

# require TOOL WHERE: ends the script unless the tool is on PATH.
require() {
    command -v "$1" >/dev/null || fail "$1 is needed but was not found; $2"
}

# prepare_python FOLDER REQUIREMENTS: makes the folder an environment with those packages.
prepare_python() {
    { [ -x "$1/bin/pip" ] || python3 -m venv "$1"; } &&
        "$1/bin/python" -m pip install --quiet --disable-pip-version-check --requirement "$2"
}

# prepare REQUIREMENTS: builds the program, and makes .venv hold those packages and be on PATH.
prepare() {
    require cargo "install Rust from https://rustup.rs"
    require python3 "install Python 3.11 or later"
    cargo build --release --locked --package hermite &
    local build=$! installed=0
    prepare_python .venv "$1" || installed=$?
    wait $build
    [ $installed = 0 ] || exit $installed
    export PATH="$PWD/.venv/bin:$PATH"
    hermite="${CARGO_TARGET_DIR:-$PWD/target}/release/hermite"
}

# prepare_wasm: makes `cargo` one that can build for wasm32-unknown-unknown, and fails if there is none.
# It may change PATH, so call it in a subshell. Without rustup's target, conda-forge's Rust goes into target/.
prepare_wasm() {
    local target=wasm32-unknown-unknown version=1.96.0 builds="${CARGO_TARGET_DIR:-$PWD/target}"
    if [ -d "$(rustc --print target-libdir --target $target)" ] || rustup target add $target 2>/dev/null; then
        return
    fi
    local toolchain="$builds/rust-$version"
    if [ ! -d "$toolchain/lib/rustlib/$target" ]; then
        command -v micromamba >/dev/null || return
        micromamba create --quiet --yes --prefix "$toolchain" --channel conda-forge \
            rust=$version rust-std-$target=$version >/dev/null || return
    fi
    # Two compilers in one folder would rebuild each other's work.
    export PATH="$toolchain/bin:$PATH" CARGO_TARGET_DIR="$builds/wasm"
}
