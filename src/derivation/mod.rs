//! Textbook constructions that record their steps.
