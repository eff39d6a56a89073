//! Semidefinite points.
