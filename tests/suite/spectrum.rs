//! Characteristic polynomials and eigenvalues.
