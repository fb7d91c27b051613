//! State diagrams as SVG.
