//! The smallest change that makes an answer right.
