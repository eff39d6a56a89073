//! Roots as answers.
