//! Factors, resultants and determinants of polynomials.
