//! Solutions of equations.
