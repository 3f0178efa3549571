//! Sets `cfg(vectors)` for the targets that have a vector back end.

use std::env;

fn main() {
    let arch = env::var("CARGO_CFG_TARGET_ARCH").unwrap_or_default();
    let features = env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
    let has = |wanted: &str| features.split(',').any(|feature| feature == wanted);
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(vectors)");
    // Soft-float kernel targets on these architectures must leave the vector registers alone.
    if (arch == "x86_64" && has("sse2")) || (arch == "aarch64" && has("neon")) {
        println!("cargo::rustc-cfg=vectors");
    }
}
