//! How many words a language has.
