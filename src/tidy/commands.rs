//! The LaTeX commands that can be read.

/// What becomes of a command.
#[derive(Clone, Copy)]
pub enum Command {
    /// It stands for this text.
    Sign(&'static str),
    /// Its argument stays, between these two texts.
    Around(&'static str, &'static str),
    /// It changes the font of its group.
    Switch,
    /// It goes, with this many arguments.
    Skip(usize),
    /// This many arguments go, and the one after them stays.
    After(usize),
    /// Its argument stays, but not the caption above or below it.
    Brace,
    Begin,
    End,
}

pub fn command(name: &str) -> Option<Command> {
    use Command::*;
    Some(match name {
        "text" | "texttt" | "textbf" | "textit" | "textrm" | "textsf" | "textsc" | "textnormal" | "emph" | "mathtt"
        | "mathbf" | "mathit" | "mathrm" | "mathsf" | "mathcal" | "mathbb" | "mathord" | "mathbin" | "mathrel"
        | "bm" | "boldsymbol" | "mbox" | "hbox" | "fbox" | "boxed" | "ensuremath" | "operatorname" | "mathscr"
        | "mathnormal" | "textup" | "textsl" | "pmb" | "centerline" | "underline" | "uline" | "hl" | "framebox"
        | "mathop" | "textmd" | "mathfrak" | "smash" | "bold" | "Bbb" => Around("", ""),
        "underbrace" | "overbrace" => Brace,
        "overline" => Around("(¬(", "))"),
        "textsuperscript" => Around("^{", "}"),
        "textsubscript" => Around("_{", "}"),
        "xrightarrow" => Around(" -", "-> "),
        "overset" | "stackrel" => Around(" -", ""),
        "tt" | "bf" | "it" | "rm" | "sf" | "em" | "ttfamily" | "bfseries" | "itshape" | "tiny" | "scriptsize"
        | "footnotesize" | "small" | "normalsize" | "large" | "Large" | "LARGE" | "huge" | "Huge" | "displaystyle"
        | "textstyle" | "scriptstyle" | "sffamily" | "rmfamily" | "normalfont" | "scshape" | "sc" | "boldmath" => {
            Switch
        }
        "left" | "right" | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr" | "biggl" | "biggr"
        | "middle" | "hline" | "toprule" | "midrule" | "bottomrule" | "centering" | "noindent" | "maketitle"
        | "nonumber" | "notag" | "smallskip" | "medskip" | "bigskip" | "newpage" | "hfill" | "strut" | "mleft"
        | "mright" | "Biggl" | "Biggr" | "bigm" | "Bigm" | "qed" | "qedhere" | "allowbreak" | "indent" | "limits"
        | "nolimits" | "relax" | "protect" | "nobreak" | "pagebreak" | "clearpage" | "vfill" | "raggedright"
        | "xspace" | "labelsep" | "ignorespaces" | "tableofcontents" => Skip(0),
        "documentclass" | "usepackage" | "usetikzlibrary" | "title" | "author" | "date" | "thispagestyle"
        | "pagenumbering" | "lhead" | "chead" | "rhead" | "hphantom" | "vphantom" | "caption" | "label" | "tag"
        | "cline" | "cmidrule" | "vspace" | "hspace" | "phantom" | "color" | "rowcolor" | "cellcolor" | "pagestyle" => {
            Skip(1)
        }
        "setlength" | "addtolength" | "rule" | "extramarks" | "markboth" | "diagbox" | "backslashbox" => Skip(2),
        "textcolor" | "colorbox" | "scalebox" | "parbox" | "raisebox" | "href" => After(1),
        "multicolumn" | "multirow" | "resizebox" | "fcolorbox" => After(2),
        "begin" => Begin,
        "end" => End,
        _ => Sign(sign(name)?),
    })
}

fn sign(name: &str) -> Option<&'static str> {
    Some(match name {
        "epsilon" | "varepsilon" | "eps" | "Eps" | "Epsilon" | "textepsilon" => "ε",
        "lambda" => "λ",
        "Lambda" => "Λ",
        "emptyset" | "varnothing" | "empty" | "phi" | "varphi" | "Phi" | "O" => "∅",
        "Sigma" | "sum" => "Σ",
        "delta" | "partial" => "δ",
        "Delta" => "Δ",
        "Gamma" => "Γ",
        "alpha" => "α",
        "beta" => "β",
        "gamma" => "γ",
        "sigma" => "σ",
        "cup" | "bigcup" | "union" => "∪",
        "vee" | "lor" => "∨",
        "mid" | "vert" | "lvert" | "rvert" | "textbar" => "|",
        "cap" | "bigcap" => "∩",
        "wedge" | "land" => "∧",
        "setminus" | "smallsetminus" | "backslash" | "textbackslash" => "∖",
        "neg" | "lnot" | "sim" => "¬",
        "cdot" | "cdotp" | "centerdot" | "circ" | "bullet" => "·",
        "ast" | "star" | "textasteriskcentered" => "*",
        "to" | "rightarrow" | "Rightarrow" | "longrightarrow" | "Longrightarrow" | "mapsto" | "textrightarrow"
        | "implies" | "rarr" | "rArr" | "Rarr" | "longmapsto" => "->",
        "leftarrow" | "gets" => "<-",
        "leftrightarrow" | "iff" | "Leftrightarrow" | "Longleftrightarrow" => "<->",
        "ge" | "geq" | "geqslant" => ">=",
        "le" | "leq" | "leqslant" => "<=",
        "gt" | "rangle" | "textgreater" => ">",
        "lt" | "langle" | "textless" => "<",
        "ne" | "neq" => "≠",
        "in" => "∈",
        "notin" => "∉",
        "subset" | "subseteq" | "subsetneq" => "⊆",
        "supset" | "supseteq" => "⊇",
        "vdash" => "⊢",
        "exists" => "∃",
        "therefore" => "∴",
        "omega" => "ω",
        "ni" => "∋",
        "forall" => "∀",
        "times" => "×",
        "textasciicircum" => "^",
        "lparen" => "(",
        "rparen" => ")",
        "lbrack" => "[",
        "rbrack" => "]",
        "bot" | "perp" => "⊥",
        "checkmark" => "✓",
        "lbrace" => "{",
        "rbrace" => "}",
        "colon" => ":",
        "coloneqq" | "equiv" => "=",
        "prime" => "'",
        "dots" | "ldots" | "cdots" | "vdots" => "…",
        "quad" | "qquad" | "enspace" | "thinspace" | "space" | "enskip" => " ",
        "newline" | "linebreak" | "par" | "tabularnewline" | "cr" => "\n",
        _ => return None,
    })
}
