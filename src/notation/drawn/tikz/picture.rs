//! The statements of a document and of its pictures: definitions, scopes and paths.

use crate::notation::Syntax;
use crate::tidy::{Macros, Tex};
use hashbrown::HashMap;

use super::look::{Look, Styles};
use super::{argument, begins_picture, command, designer, not_understood, printed};
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::Reader;
use crate::notation::drawn::graph::Graph;
use crate::notation::drawn::scan::Scanner;

/// Commands that draw nothing, with the number of their arguments.
const HARMLESS: [(&str, usize); 4] = [
    ("tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge tt sf rm bf it ttfamily sffamily", 0),
    ("centering par noindent hfill quad qquad newline bigskip medskip smallskip pause tikz \\ ,", 0),
    ("usetikzlibrary usepackage label caption hspace vspace color", 1),
    ("setlength colorlet", 2),
];

pub(super) struct Picture<'a, 'r, 'o> {
    pub reader: &'r mut Reader<'o>,
    pub scanner: Scanner<'a>,
    pub styles: Styles,
    pub macros: Macros,
    /// The options of the innermost scope.
    pub look: Look,
    /// Those of the scopes around it, each with its mark among the styles.
    outer: Vec<(Look, usize)>,
    pub graph: Graph,
    pub names: HashMap<String, usize>,
}

impl<'a, 'r, 'o> Picture<'a, 'r, 'o> {
    pub fn new(reader: &'r mut Reader<'o>, scanner: Scanner<'a>) -> Self {
        let (styles, macros, look, outer, graph, names) = Default::default();
        Self { reader, scanner, styles, macros, look, outer, graph, names }
    }

    /// Gives each picture with its place. A text that has no `tikzpicture` is itself the inside of one.
    pub fn read_document(&mut self, has_pictures: bool) -> Result<Vec<(Graph, Span)>, Diagnostic> {
        if !has_pictures {
            let start = self.scanner.here();
            return Ok(vec![(self.picture(false)?, start)]);
        }
        let mut graphs = Vec::new();
        while let Some(at) = self.scanner.rest.find('\\') {
            self.scanner.take(at);
            let (start, before) = (self.scanner.here(), self.scanner);
            match command(&mut self.scanner).unwrap_or_default() {
                "begin" if self.scanner.eat("{tikzpicture}") => graphs.push((self.picture(true)?, start)),
                // With braces, this is the command that prints a file's name.
                "path" if self.scanner.peek() == Some('{') => {}
                "node" | "path" | "draw" => return Err(not_understood(&mut { before })),
                name => {
                    let body = if self.definition(name)? { "" } else { self.macros.body(name).unwrap_or_default() };
                    self.reader.budget.spend(4 * body.len())?;
                    // A picture may be drawn by way of a macro that holds it.
                    if begins_picture(body) {
                        return Err(not_understood(&mut { before }));
                    }
                }
            }
        }
        Ok(graphs)
    }

    /// Reads a definition, if the command that was just read begins one.
    fn definition(&mut self, name: &str) -> Result<bool, Diagnostic> {
        match name {
            "tikzset" => {
                let options = argument(&mut self.scanner)?;
                self.apply_to_scope(options)?;
            }
            "tikzstyle" => {
                let style = match self.scanner.group('{', '}')? {
                    Some(style) => style,
                    None => self.scanner.take_while(|sign| !"+=[".contains(sign)),
                };
                let appends = self.scanner.eat("+");
                self.scanner.eat("=");
                let body = self.scanner.group('[', ']')?.ok_or_else(|| self.scanner.expected("`[`"))?;
                self.styles.define(style, body, appends, self.reader.budget)?;
            }
            _ => {
                let mut tex = Tex::new(self.scanner.rest);
                let is_definition = self.macros.define(name, &mut tex).is_some();
                self.scanner.rest = tex.rest;
                return Ok(is_definition);
            }
        }
        Ok(true)
    }

    pub fn expanded(&mut self, text: &str, span: Span) -> Result<String, Diagnostic> {
        self.macros.expand(text, self.reader.budget).map_err(|error| error.at(span))
    }

    fn picture(&mut self, is_enclosed: bool) -> Result<Graph, Diagnostic> {
        let depth = self.depth();
        self.open_scope()?;
        if designer::recognises(self.scanner) {
            self.reader.syntax = Syntax::DesignerPicture;
            self.graph = designer::read(self.reader, &mut self.scanner)?;
        }
        while !(self.eat_end() || !is_enclosed && self.scanner.peek().is_none()) {
            self.statement(depth)?;
        }
        self.close_scopes(depth);
        self.names = HashMap::new();
        Ok(std::mem::take(&mut self.graph))
    }

    fn eat_end(&mut self) -> bool {
        let mut ahead = self.scanner;
        (ahead.eat("\\end") && ahead.eat("{tikzpicture}")).then(|| self.scanner = ahead).is_some()
    }

    /// The number of open scopes.
    pub fn depth(&self) -> usize {
        self.outer.len()
    }

    /// Reads one statement, which may not close the scope that was opened at `depth`.
    pub fn statement(&mut self, depth: usize) -> Result<(), Diagnostic> {
        let mut before = self.scanner;
        let name = match command(&mut self.scanner) {
            Some(name) => name,
            None if self.scanner.eat("{") => return self.open_scope(),
            None if self.scanner.eat("}") => "}",
            None if self.scanner.eat(";") || self.scanner.eat("&") || self.scanner.eat(",") => return Ok(()),
            None => return Err(not_understood(&mut before)),
        };
        let mut environment = || argument(&mut self.scanner).map(str::trim);
        match name {
            "node" | "coordinate" => {
                // `\node` is short for `\path node`.
                self.scanner = before;
                self.scanner.eat("\\");
                self.path(false)?;
            }
            "path" | "fill" | "draw" | "filldraw" => self.path(name.ends_with("draw"))?,
            "foreach" => self.repeat(self.scanner.since(before.here()))?,
            "clip" | "useasboundingbox" => _ = self.scanner.take_while(|sign| sign != ';'),
            "matrix" => while self.scanner.group('[', ']')?.or(self.scanner.group('(', ')')?).is_some() {},
            "begin" => match environment()? {
                "scope" => self.open_scope()?,
                "pgfonlayer" => environment().map(drop).and_then(|()| self.open_scope())?,
                _ => return Err(not_understood(&mut before)),
            },
            "end" | "}" if self.outer.len() > depth + 1 => {
                if name == "end" {
                    environment()?;
                }
                self.close_scopes(self.depth() - 1);
            }
            "definecolor" => (0..3).try_for_each(|_| environment().map(drop))?,
            _ if self.definition(name)? => {}
            _ => {
                let harmless = HARMLESS.iter().find(|(names, _)| names.split(' ').any(|known| known == name));
                let (_, count) = harmless.ok_or_else(|| not_understood(&mut before))?;
                if let Some(options) = self.scanner.group('[', ']')? {
                    self.apply_to_scope(options)?;
                }
                (0..*count).try_for_each(|_| argument(&mut self.scanner).map(drop))?;
            }
        }
        Ok(())
    }

    pub fn open_scope(&mut self) -> Result<(), Diagnostic> {
        let inner = self.look.inherited();
        self.outer.push((std::mem::replace(&mut self.look, inner), self.styles.mark()));
        self.reader.budget.limits().allow_depth(self.outer.len())?;
        if self.outer.len() == 1 {
            self.styles.apply("every picture", &mut self.look, self.scanner.here(), self.reader.budget)?;
        }
        self.scanner.group('[', ']')?.map_or(Ok(()), |options| self.apply_to_scope(options))
    }

    /// Closes all but the first `depth` scopes.
    pub fn close_scopes(&mut self, depth: usize) {
        if let Some((look, mark)) = self.outer.drain(depth..).next() {
            self.look = look;
            self.styles.forget_since(mark);
        }
    }

    fn apply_to_scope(&mut self, options: &str) -> Result<(), Diagnostic> {
        let mut look = self.look.inherited();
        self.apply(options, &mut look)?;
        if look.is_initial || look.is_accepting || look.is_loop {
            let doubt = Diagnostic::guess("a mark that is given to a whole picture or scope was left out");
            self.reader.report(doubt.at(self.scanner.span(options)).help("give it to each node or edge"));
        }
        self.look = look;
        Ok(())
    }

    /// Applies options that stand in the source.
    pub fn apply(&mut self, options: &str, look: &mut Look) -> Result<(), Diagnostic> {
        let span = self.scanner.span(options);
        let options = self.expanded(options, span)?;
        self.styles.apply(&options, look, span, self.reader.budget)
    }

    /// The look with which a node or path begins: that of its scope, then a style such as `every node`.
    pub fn fresh_look(&mut self, style: &str) -> Result<Look, Diagnostic> {
        let mut look = self.look.inherited();
        self.styles.apply(style, &mut look, self.scanner.here(), self.reader.budget)?;
        Ok(look)
    }

    /// What the text of a node shows, with its lines parted by `\n`.
    pub fn shown(&mut self, text: &str, span: Span) -> Result<String, Diagnostic> {
        let text = self.expanded(text, span)?;
        let lines = printed(self.reader, &explicit(&text))?;
        let lines = lines.lines().map(str::trim).collect::<Vec<_>>().join("\n");
        // A state's name and a caption may hold a column, so it is only kept from passing for a list.
        Ok(if is_column(&text, &lines) { format!("({})", lines.replace('\n', " ")) } else { lines })
    }
}

/// Whether a text is a vector, as in exercises on addition. Lines without brackets are only a list.
fn is_column(source: &str, printed: &str) -> bool {
    let is_bracketed = printed
        .split(['[', '('])
        .skip(1)
        .any(|inside| inside.split_once([']', ')']).is_some_and(|(inside, _)| inside.trim().contains('\n')));
    is_bracketed || ["{bmatrix}", "{pmatrix}", "{bsmallmatrix}", "{psmallmatrix}"].iter().any(|it| source.contains(it))
}

/// Respells a node's text so that it cannot pass for typed text, in which braces and `~` are signs.
fn explicit(text: &str) -> String {
    const RESPELT: [(&str, &str); 7] = [
        ("\n", " "),
        ("~", " "),
        ("{,}", ","),
        ("\\nodepart{lower}", "/"),
        ("\\shortstack{", "\\text{"),
        ("\\substack{", "\\text{"),
        ("\\makecell{", "\\text{"),
    ];
    let text = RESPELT.iter().fold(text.to_owned(), |text, (old, new)| text.replace(old, new));
    let (mut respelt, mut last) = ("\\text{}".to_owned(), ',');
    for sign in text.chars() {
        // After these, a brace opens no command's argument.
        if sign == '{' && ",;|${".contains(last) {
            respelt += "\\text";
        }
        respelt.push(sign);
        last = if sign == ' ' { last } else { sign };
    }
    respelt
}
