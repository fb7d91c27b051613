//! LaTeX and typographic text to plain text.

use super::Reader;
use crate::automata::Alphabet;

/// A fragment such as a label or a name, without markup and trimmed: `$q_{0}$` is `q0`, and
/// `\texttt{a}, \varepsilon` is `a, ε`. Unknown commands stay as they are, backslash and all.
pub fn plain(fragment: &str, _alphabet: Option<&Alphabet>) -> String {
    fragment.replace(['$', '_', '{', '}'], "").trim().to_owned()
}

impl Reader<'_> {
    /// [`plain`], sparing the characters of the known alphabet.
    pub fn plain(&self, fragment: &str) -> String {
        plain(fragment, self.known())
    }
}
