//! The header's constants and functions, as cbindgen writes them.

pub struct Interface {
    pub constants: Vec<(String, i32)>,
    pub statuses: Vec<String>,
    pub functions: Vec<Function>,
}

pub struct Function {
    /// Its name and its result.
    pub head: Declaration,
    pub parameters: Vec<Declaration>,
}

pub struct Declaration {
    pub name: String,
    /// The type without `const`, `struct` and stars.
    pub base: String,
    pub stars: usize,
    pub is_const: bool,
    /// C does not say whether a pointer is to one value or to many, so the Rust source is asked.
    pub is_array: bool,
}

fn declaration(text: &str, rust_signature: &str) -> Declaration {
    let is_word = |word: &&str| !matches!(*word, "" | "const" | "struct");
    let words: Vec<&str> = text.split([' ', '*', '\n']).filter(is_word).collect();
    Declaration {
        name: words[1].into(),
        base: words[0].into(),
        stars: text.matches('*').count(),
        is_const: text.trim().starts_with("const"),
        is_array: [" ", "("].iter().any(|lead| rust_signature.contains(&format!("{lead}{}: *", words[1]))),
    }
}

pub fn read(header: &str, rust_sources: &str) -> Interface {
    let constant = |line: &str| {
        let (name, value) = line.strip_prefix("#define ")?.split_once(' ')?;
        Some((name.into(), value.parse().ok()?))
    };
    let function = |text: &str| {
        let (head, parameters) =
            text.trim().strip_suffix(')')?.split_once('(').filter(|_| !text.contains("typedef"))?;
        let head = declaration(head, "");
        let signature = rust_sources[rust_sources.find(&format!("fn {}(", head.name))?..].split_once('{')?.0;
        let parameters = parameters.split(',').filter(|&parameter| parameter != "void");
        Some(Function {
            head,
            parameters: parameters.map(|parameter| declaration(parameter, signature)).collect(),
        })
    };
    Interface {
        constants: header.lines().filter_map(constant).collect(),
        statuses: (header.lines().filter_map(constant).map(|(name, _)| name))
            .filter(|name| rust_sources.contains(&format!("const {name}: rr_status")))
            .collect(),
        functions: header
            .split("*/")
            .filter_map(|after_comment| function(after_comment.split_once(';')?.0))
            .collect(),
    }
}
