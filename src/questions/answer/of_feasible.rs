//! Feasible points as answers.
