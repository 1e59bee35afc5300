//! Links the Linux binary at a fixed address.
//!
//! The tables of glyphs and entities hold some 60,000 pointers. In a position-independent binary the
//! loader rewrites them all at each start, which takes longer than most commands do. The libraries,
//! the heap and the stacks are still placed at random.

use std::env;

fn main() {
    let target = |key| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    let is_static = target("FEATURE").contains("crt-static");
    if target("OS") == "linux" && target("ENV") == "gnu" && !is_static {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
