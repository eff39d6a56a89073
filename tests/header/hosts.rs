//! The interface in each binding's language.

use std::collections::{BTreeMap, BTreeSet};

use crate::declarations::{Declaration, Function, Interface};

const NOTICE: &str = "Generated from ratrec.h. To update: RATREC_UPDATE=1 cargo test --test header";
const FORTRAN_LINE: usize = 132;

/// A C type in Python, Julia and Fortran.
fn scalar(base: &str) -> [&'static str; 3] {
    match base {
        "rr_status" => ["c_int32", "Status", "integer(c_int32_t)"],
        "int32_t" => ["c_int32", "Int32", "integer(c_int32_t)"],
        "int64_t" => ["c_int64", "Int64", "integer(c_int64_t)"],
        "size_t" => ["c_size_t", "Csize_t", "integer(c_size_t)"],
        "double" => ["c_double", "Float64", "real(c_double)"],
        "float" => ["c_float", "Float32", "real(c_float)"],
        "char" => ["c_char", "UInt8", "character(kind=c_char)"],
        "void" => ["None", "Nothing", ""],
        callback if callback.ends_with("_fn") => ["c_void_p", "Pointer", "type(c_funptr)"],
        other => panic!("no host type for {other}"),
    }
}

impl Declaration {
    fn is_opaque(&self) -> bool {
        self.stars > 0 && (self.base == "void" || self.base.starts_with("rr_") && self.base != "rr_status")
    }

    fn python(&self) -> &str {
        match self.stars {
            0 => scalar(&self.base)[0],
            1 if self.base == "char" && self.is_const => "c_char_p",
            _ => "c_void_p",
        }
    }

    fn julia(&self) -> String {
        let (base, stars) =
            if self.is_opaque() { ("Pointer", self.stars - 1) } else { (scalar(&self.base)[1], self.stars) };
        format!("{}{base}{}", "Ptr{".repeat(stars), "}".repeat(stars))
    }

    /// Its type with the attributes, and its name with the bounds.
    fn fortran(&self) -> (String, String) {
        // Fortran 2008 cannot leave out an array, so those that may be NULL go as plain pointers.
        let may_be_null = ["row_of", "column_of", "rows"].contains(&&*self.name);
        let kind = match self.stars {
            0 => return (format!("{}, value", scalar(&self.base)[2]), self.name.clone()),
            1 if self.name == "limbs" => scalar("int64_t")[2],
            1 if self.is_opaque() || may_be_null => return ("type(c_ptr), value".into(), self.name.clone()),
            1 => scalar(&self.base)[2],
            _ => "type(c_ptr)",
        };
        let intent = if self.is_const {
            "in"
        } else if self.is_array {
            "inout"
        } else {
            "out"
        };
        (
            format!("{kind}, intent({intent})"),
            format!("{}{}", self.name, if self.is_array { "(*)" } else { "" }),
        )
    }
}

impl Function {
    fn list(&self, each: impl Fn(&Declaration) -> String) -> String {
        self.parameters.iter().map(each).collect::<Vec<_>>().join(", ")
    }

    fn fortran(&self) -> String {
        let Declaration { name, base, stars, .. } = &self.head;
        let result = if *stars > 0 { "type(c_ptr)" } else { scalar(base)[2] };
        let (word, local_name) =
            (if result.is_empty() { "subroutine" } else { "function" }, name.replacen("rr_", "c_", 1));
        let mut alike: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for (attributes, entity) in self.parameters.iter().map(Declaration::fortran) {
            alike.entry(attributes).or_default().push(entity);
        }
        let parameters: String = alike
            .iter()
            .map(|(attributes, all)| format!("      {attributes} :: {}\n", all.join(", ")))
            .collect();
        let types = format!("{result}{parameters}");
        let kinds: BTreeSet<&str> =
            types.split(['(', ')', '=']).filter(|word| word.starts_with("c_")).collect();
        let names = self.list(|parameter| parameter.name.clone());
        let head = format!("    {} {local_name}({names})", format!("{result} {word}").trim());
        let binding = format!("bind(c, name=\"{name}\")");
        let gap = if head.len() + binding.len() < FORTRAN_LINE { " " } else { " &\n        " };
        format!(
            "{head}{gap}{binding}\n      import :: {}\n      implicit none\n{parameters}    end {word} {local_name}\n",
            Vec::from_iter(kinds).join(", "),
        )
    }
}

pub fn python(interface: &Interface) -> String {
    let mut text = format!(
        "# {NOTICE}\n# fmt: off\n# ruff: noqa: E501\n\nfrom ctypes import c_char_p, c_double, c_float, c_int32, c_int64, c_size_t, c_void_p\nfrom typing import Any, Final\n\n"
    );
    text.extend(interface.constants.iter().map(|(name, value)| format!("{name}: Final = {value}\n")));
    text += "\n# The result, and the parameters.\nSIGNATURES: dict[str, tuple[Any, list[Any]]] = {\n";
    for function in &interface.functions {
        let parameters = function.list(|parameter| parameter.python().into());
        text += &format!("    \"{}\": ({}, [{parameters}]),\n", function.head.name, function.head.python());
    }
    text + "}\n"
}

pub fn julia(interface: &Interface) -> String {
    let (statuses, others): (Vec<_>, Vec<_>) =
        interface.constants.iter().partition(|(name, _)| interface.statuses.contains(name));
    let mut text =
        format!("# {NOTICE}\n\n\"The `RR_` statuses of the C interface.\"\n@enum Status::Int32 begin\n");
    text.extend(statuses.iter().map(|(name, value)| format!("    {} = {value}\n", &name[3..])));
    text += "end\n\nconst Pointer = Ptr{Cvoid}\n\n";
    text.extend(others.iter().map(|(name, value)| format!("const {name} = Int32({value})\n")));
    text += "\n";
    for function in &interface.functions {
        let (name, result) = (&function.head.name, function.head.julia());
        let typed = function.list(|parameter| format!("{}::{}", parameter.name, parameter.julia()));
        text += &format!(
            "{name}({})::{result} = @ccall libratrec.{name}({typed})::{result}\n",
            function.list(|parameter| parameter.name.clone())
        );
    }
    text
}

pub fn fortran(interface: &Interface) -> String {
    let mut text = format!(
        "!> {NOTICE}\nmodule ratrec_c\n  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_float, c_funptr, c_int32_t, c_int64_t, c_ptr, c_size_t\n  implicit none\n  public\n\n"
    );
    text.extend(
        interface.constants.iter().map(|(name, value)| format!("  integer, parameter :: {name} = {value}\n")),
    );
    let functions: String = interface.functions.iter().map(Function::fortran).collect();
    format!("{text}\n  interface\n{functions}  end interface\nend module ratrec_c\n")
}

/// Fortran 2008 has no assumed rank, so each rank of a generic call includes the same body.
pub fn fortran_ranks() -> String {
    let mut text = "! Generated. To update: RATREC_UPDATE=1 cargo test --test header\n".to_string();
    for (call, arguments, result) in [
        ("recover", "error, max_den, fraction", "fraction"),
        ("guess", "found, options", "found"),
        ("identify", "found, constants, options", "found"),
    ] {
        for rank in 1..=15 {
            let shape = vec![":"; rank].join(",");
            text += &format!(
                "subroutine {call}_{rank}(x, {arguments}, stat, errmsg)\n  dimension :: x({shape}), {result}({shape})\n  include \"ratrec_{call}.inc\"\nend subroutine {call}_{rank}\n"
            );
        }
    }
    text
}
