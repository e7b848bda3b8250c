# For the scripts that need a target which rustup has not installed. They read it with `source`.

# Debian's compiler has every target. Installing it would upgrade libc, so it is only unpacked,
# into the given folder, and named in RUSTC.
use_debians_compiler() {
    local -r root="$1"
    local -ra apt=(-qq -o Dir::State::Lists="$root/lists" -o Dir::Cache="$root/cache"
        -o APT::Architectures=amd64,arm64,i386 -o APT::Sandbox::User="$(id -un)")
    if [ ! -e "$root/unpacked-with-source" ]; then
        mkdir -p "$root/lists/partial" "$root/cache"
        # A source that lacks one of the architectures is no reason to stop.
        apt-get "${apt[@]}" update || true
        local std llvm
        std=$(apt-cache "${apt[@]}" depends libstd-rust-web-dev | awk '/Depends: libstd-rust-web-/ { print $2; exit }')
        llvm=$(apt-cache "${apt[@]}" depends "$std" | awk '/Depends: libllvm/ { print $2; exit }')
        (
            cd "$root"
            apt-get "${apt[@]}" download rustc-web rust-web-src "$llvm" libz3-4 {libstd-rust-web-dev,"$std"}:{amd64,arm64,i386}
            dpkg --fsys-tarfile rust-web-src_*.deb | tar -x --wildcards './usr/src/rustc-*/library'
            rm rust-web-src_*.deb
            for package in *.deb; do dpkg -x "$package" .; done
        )
        touch "$root/unpacked-with-source"
    fi
    printf '#!/bin/sh\nLD_LIBRARY_PATH="%s" exec "%s" --sysroot "%s" "$@"\n' \
        "$root/usr/lib/x86_64-linux-gnu:$root/usr/lib" "$root/usr/bin/rustc" "$root/usr" >"$root/rustc"
    chmod +x "$root/rustc"
    export RUSTC="$root/rustc"
    # Cargo looks for the source of the standard library there.
    mkdir -p "$root/usr/lib/rustlib/src"
    ln -sfn "$root"/usr/src/rustc-* "$root/usr/lib/rustlib/src/rust"
}
