//! Objects to text that reads back.
