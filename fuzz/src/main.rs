//! Hands libFuzzer's inputs to the target that `FUZZ_TARGET` names. `cargo xtask fuzz` runs it.
#![no_main]

use std::sync::LazyLock;

use cnfgrade_fuzz::Target;

static TARGET: LazyLock<Target> = LazyLock::new(|| {
    let name = std::env::var("FUZZ_TARGET").unwrap_or_default();
    Target::named(&name).expect("FUZZ_TARGET is grammar, latex, rtf or roster")
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| TARGET.run(bytes));
