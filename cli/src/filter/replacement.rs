//! An exact value with the brackets that it needs in a decimal's place.

use crate::read::text::Binding;

/// Whether a plus or a minus stands outside all brackets.
fn is_sum(exact: &str) -> bool {
    let mut depth = 0;
    exact.chars().any(|c| {
        depth += i32::from("({".contains(c)) - i32::from(")}".contains(c));
        depth == 0 && "+-".contains(c)
    })
}

/// Beside other text a form loses its blanks, so that it stays one cell.
pub fn fitted(exact: String, binding: Binding) -> String {
    let needs_brackets = match binding {
        Binding::Free => return exact,
        Binding::Factor => is_sum(&exact),
        Binding::Tight => !exact.bytes().all(|byte| byte.is_ascii_digit()),
    };
    let packed = if exact.contains(' ') {
        exact.replace(" + ", "+").replace(" - ", "-").replace(", ", ",")
    } else {
        exact
    };
    if needs_brackets { format!("({packed})") } else { packed }
}

/// The text of the negated value.
pub fn negated(exact: String) -> String {
    if exact == "0" { exact } else { format!("-{}", fitted(exact, Binding::Factor)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_come_only_where_they_are_needed() {
        let all = |exact: &str| {
            [Binding::Free, Binding::Factor, Binding::Tight].map(|binding| fitted(exact.into(), binding))
        };
        assert_eq!(all("2"), ["2", "2", "2"]);
        assert_eq!(all("1/3"), ["1/3", "1/3", "(1/3)"]);
        assert_eq!(all("1 - pi/4"), ["1 - pi/4", "(1-pi/4)", "(1-pi/4)"]);
        assert_eq!(all("sqrt(2 + pi)"), ["sqrt(2 + pi)", "sqrt(2+pi)", "(sqrt(2+pi))"]);
        assert_eq!(negated("1 - pi/4".into()), "-(1-pi/4)");
    }
}
