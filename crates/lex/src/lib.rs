//! The scanner generator behind rlex.
