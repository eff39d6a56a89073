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

/// A release that breaks programs has a new minor version, so the name that they record includes it.
#[cfg(feature = "capi")]
fn name_shared_library() {
    // Only CMake asks for this, as it also makes the versioned links. Otherwise a program linked
    // against `target/release` would not start, and Cargo would pass the name on to every cdylib
    // that depends on this crate.
    println!("cargo::rerun-if-env-changed=RATREC_SONAME");
    if std::env::var_os("RATREC_SONAME").is_none() {
        return;
    }
    let version = concat!(env!("CARGO_PKG_VERSION_MAJOR"), ".", env!("CARGO_PKG_VERSION_MINOR"));
    if target("VENDOR") == "apple" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/libratrec.{version}.dylib");
    } else if target("FAMILY") == "unix" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libratrec.so.{version}");
    }
}
