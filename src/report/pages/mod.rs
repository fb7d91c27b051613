//! The pages that students and instructors read. Each is whole in one file, and fetches nothing.

mod class;
mod diff;
mod histogram;
mod markdown;
mod markup;
mod maths;
mod student;
mod text;
mod view;

pub use class::index_html;
pub use markdown::Markdown;
pub use student::{SCRIPT, crop_html, result_html, student_html, style};
pub use text::{answer_text, student_text};
pub use view::{name_with_id, sentence};
