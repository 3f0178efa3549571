//! Decides which vector back ends are built, as `cfg(neon)`, `cfg(avx2)` and `cfg(avx512)`, and
//! sets `cfg(vectors)` for the targets that can have one.
//!
//! `AWENO_WIDEST` leaves out those wider than the one it names, so that any machine can behave as a
//! lesser one. `native` leaves out those that the building machine lacks.

use std::env;

/// The back ends, with their architecture and lanes.
const BACKENDS: [(&str, &str, u8); 4] =
    [("scalar", "", 1), ("neon", "aarch64", 2), ("avx2", "x86_64", 4), ("avx512", "x86_64", 8)];

fn main() -> Result<(), String> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=AWENO_WIDEST");
    println!("cargo::rustc-check-cfg=cfg(vectors, neon, avx2, avx512)");
    let arch = env::var("CARGO_CFG_TARGET_ARCH").unwrap_or_default();
    let features = env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
    let has = |wanted: &str| features.split(',').any(|feature| feature == wanted);
    let most_lanes = most_lanes()?;
    // Soft-float kernel targets on these architectures must leave the vector registers alone.
    if (arch == "x86_64" && has("sse2")) || (arch == "aarch64" && has("neon")) {
        println!("cargo::rustc-cfg=vectors");
        for (name, needs, lanes) in BACKENDS {
            if needs == arch && lanes <= most_lanes {
                println!("cargo::rustc-cfg={name}");
            }
        }
    }
    Ok(())
}

fn most_lanes() -> Result<u8, String> {
    match env::var("AWENO_WIDEST").unwrap_or_default().as_str() {
        "" => Ok(u8::MAX),
        "native" => Ok(if has_avx512() { 8 } else { 4 }),
        name => {
            BACKENDS.iter().find(|backend| backend.0 == name).map(|backend| backend.2).ok_or(
                format!("AWENO_WIDEST = {name}: must be scalar, neon, avx2, avx512 or native"),
            )
        }
    }
}

fn has_avx512() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx512f");
    #[cfg(not(target_arch = "x86_64"))]
    false
}
