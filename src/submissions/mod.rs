//! Who handed in what.
