//! Proofs as answers.
