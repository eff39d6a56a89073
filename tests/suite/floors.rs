//! Each folder of `src` uses only those before it.

use std::path::Path;

const FLOORS: [&str; 5] = ["base", "numbers", "engines", "questions", "ffi"];

fn check(path: &Path, forbidden: &[&str]) -> usize {
    if path.is_dir() {
        return path.read_dir().unwrap().map(|entry| check(&entry.unwrap().path(), forbidden)).sum();
    }
    let source = std::fs::read_to_string(path).unwrap();
    let is_arith = path.components().any(|part| part.as_os_str() == "arith");
    for line in source.lines().filter(|line| !line.trim().starts_with("//")) {
        let reaches = |floor: &&str| line.replace("std::ffi", "").contains(&format!("{floor}::"));
        assert!(!forbidden.iter().any(reaches) && (is_arith || !line.contains("dashu")), "{path:?}: {line}");
        // The crate's root would hide the floor of an item.
        assert!(
            line.split("crate::").skip(1).all(|rest| FLOORS.iter().any(|floor| rest.starts_with(floor))),
            "{path:?}: {line}"
        );
    }
    1
}

#[test]
fn imports_go_one_way_and_only_arith_knows_dashu() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for (at, floor) in FLOORS.iter().enumerate() {
        assert!(check(&source.join(floor), &FLOORS[at + 1..]) > 1);
    }
}
