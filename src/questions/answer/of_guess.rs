//! The findings of a guess as an answer.
