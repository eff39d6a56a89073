//! Compiles the floating-point guard and names the shared library.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "capi")]
    {
        println!("cargo::rerun-if-changed=src/ffi/fp_guard.c");
        cc::Build::new().file("src/ffi/fp_guard.c").compile("ratrec_fp_guard");
        name_shared_library();
    }
    // With nothing to export, MinGW exports everything, and a debug build has more symbols than a DLL can hold.
    if !cfg!(feature = "capi") && target("OS") == "windows" && target("ENV") == "gnu" {
        println!("cargo::rustc-link-arg=-Wl,--exclude-all-symbols");
    }
}

fn target(key: &str) -> String {
    std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default()
}

/// The interface only grows, so the name that programs record never changes.
#[cfg(feature = "capi")]
fn name_shared_library() {
    // Only CMake asks for this, as it also makes the versioned links. Otherwise a program linked
    // against `target/release` would not start, and Cargo would pass the name on to every cdylib
    // that depends on this crate.
    println!("cargo::rerun-if-env-changed=RATREC_SONAME");
    if std::env::var_os("RATREC_SONAME").is_none() {
        return;
    }
    if target("VENDOR") == "apple" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/libratrec.0.dylib");
    } else if target("FAMILY") == "unix" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libratrec.so.0");
    }
}
