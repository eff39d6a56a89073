//! Minimal polynomials and relations as answers.
