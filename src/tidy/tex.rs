//! A cursor over LaTeX source, which takes it apart as TeX does.

/// Bytes in an optional argument. A `[` that is not closed by then is text.
const LONGEST_OPTION: usize = 1000;

#[derive(Clone, Copy)]
pub struct Tex<'a> {
    /// What has not been read yet.
    pub rest: &'a str,
}

impl<'a> Tex<'a> {
    pub fn new(rest: &'a str) -> Self {
        Self { rest }
    }

    pub fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.ceil_char_boundary(length));
        taken
    }

    /// Takes a text if it comes next, perhaps after spaces.
    pub fn eat(&mut self, text: &str) -> bool {
        self.rest.trim_start_matches(' ').strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    /// Takes all up to and with `end`, or else all that is left. Gives what stood before `end`.
    pub fn through(&mut self, end: &str) -> &'a str {
        let (before, after) = self.rest.split_once(end).unwrap_or((self.rest, &self.rest[self.rest.len()..]));
        self.rest = after;
        before
    }

    pub fn skip_comment(&mut self) {
        self.take(self.rest.find(['\n', '\r']).unwrap_or(self.rest.len()));
    }

    /// Reads a command such as `\node` or `\{`, and gives its name.
    pub fn command(&mut self) -> Option<&'a str> {
        self.rest = self.rest.strip_prefix('\\')?;
        Some(self.take(self.rest.bytes().take_while(u8::is_ascii_alphabetic).count().max(1)))
    }

    /// Moves to the next command outside comments, and gives its name.
    pub fn next_command(&mut self) -> Option<&'a str> {
        loop {
            self.take(self.rest.find(['\\', '%']).unwrap_or(self.rest.len()));
            if !self.rest.starts_with('%') {
                return self.command();
            }
            self.skip_comment();
        }
    }

    /// The inside of the `{…}` that comes next. One that is never closed takes all the text.
    pub fn group(&mut self) -> Option<&'a str> {
        self.rest = self.after_blanks().strip_prefix('{')?;
        let inner = self.take(length_before(self.rest, b'}').unwrap_or(self.rest.len()));
        self.take(1);
        Some(inner)
    }

    /// The inside of the `[…]` that comes next on this line.
    pub fn optional(&mut self) -> Option<&'a str> {
        let after = self.rest.trim_start_matches(' ').strip_prefix('[')?;
        let length = length_before(&after[..after.floor_char_boundary(LONGEST_OPTION)], b']')?;
        self.rest = &after[length + 1..];
        Some(&after[..length])
    }

    /// A group's inside, one command or one character.
    pub fn argument(&mut self) -> &'a str {
        self.group().unwrap_or_else(|| {
            self.rest = self.after_blanks();
            let start = self.rest;
            if self.command().is_none() {
                self.take(1);
            }
            &start[..start.len() - self.rest.len()]
        })
    }

    /// Passes over a star, options and `count` arguments.
    pub fn skip_arguments(&mut self, count: usize) {
        for _ in 0..count {
            self.eat("*");
            while self.optional().is_some() {}
            self.argument();
        }
    }

    fn after_blanks(&self) -> &'a str {
        let mut ahead = Self::new(self.rest.trim_start());
        while ahead.rest.starts_with('%') {
            ahead.skip_comment();
            ahead.rest = ahead.rest.trim_start();
        }
        ahead.rest
    }
}

/// The bytes before the first `closer` that no brace, backslash or comment protects.
fn length_before(text: &str, closer: u8) -> Option<usize> {
    let (mut depth, mut is_escaped, mut is_comment) = (0usize, false, false);
    text.bytes().position(|byte| {
        match byte {
            b'\n' | b'\r' => is_comment = false,
            _ if is_escaped || is_comment => {}
            _ if byte == closer && depth == 0 => return true,
            b'%' => is_comment = true,
            b'{' => depth += 1,
            b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_escaped = byte == b'\\' && !is_escaped;
        false
    })
}

/// A source without its comments. The lines stay.
pub fn without_comments(source: &str) -> String {
    let (mut tex, mut kept) = (Tex::new(source), String::with_capacity(source.len()));
    while let Some(at) = tex.rest.find(['\\', '%']) {
        kept += tex.take(at);
        if tex.rest.starts_with('%') { tex.skip_comment() } else { kept += tex.take(2) }
    }
    kept + tex.rest
}
