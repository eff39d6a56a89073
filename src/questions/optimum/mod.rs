//! The optimum of a linear program.
