//! Why an answer treats a word as it does.
