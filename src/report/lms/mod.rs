//! Grades in the sheets and archives that course platforms import.
