//! Links the unwinder into the binary on GNU/Linux. Loading it as a shared library takes a tenth of a
//! short program's time.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=crates/esorun/build.rs");
    let target = ["CARGO_CFG_TARGET_OS", "CARGO_CFG_TARGET_ENV"].map(env::var);
    if target.map(Result::unwrap_or_default) == ["linux", "gnu"] {
        // It comes after the shared library, so only the whole archive takes that one's place.
        println!("cargo::rustc-link-arg-bins=-Wl,--whole-archive,-lgcc_eh,--no-whole-archive");
    }
}
