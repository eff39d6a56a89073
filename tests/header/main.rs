//! The committed header is the one that the sources give, and so are the bindings' declarations.

mod declarations;
mod hosts;

use std::path::Path;

#[test]
fn generated_files_are_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let bindings =
        cbindgen::Builder::new().with_config(config).with_src(root.join("src/ffi/mod.rs")).generate();
    let mut header = Vec::new();
    bindings.unwrap().write(&mut header);
    let header = String::from_utf8(header).unwrap();
    let sources = root.join("src/ffi").read_dir().unwrap();
    let sources: String =
        sources.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    let interface = declarations::read(&header, &sources);
    assert_eq!(interface.functions.len(), sources.matches("#[unsafe(no_mangle)]").count());
    for (name, generated) in [
        ("bindings/python/src/ratrec/_declarations.py", hosts::python(&interface)),
        ("bindings/julia/src/declarations.jl", hosts::julia(&interface)),
        ("bindings/fortran/src/ratrec_c.f90", hosts::fortran(&interface)),
        ("bindings/fortran/src/ratrec_ranks.inc", hosts::fortran_ranks()),
        ("include/ratrec.h", header),
    ] {
        if std::env::var_os("RATREC_UPDATE").is_some() {
            std::fs::write(root.join(name), &generated).unwrap();
        }
        let is_current = std::fs::read_to_string(root.join(name)).unwrap() == generated;
        assert!(is_current, "{name} is stale; run: RATREC_UPDATE=1 cargo test --test header");
    }
}
