//! The notations that an object may be written in.

use crate::text::is_among_in_any_case;

/// How an object was written down.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Syntax {
    Regex,
    Equations,
    SetBuilder,
    Condition,
    Grammar,
    EdgeList,
    Table,
    Jflap,
    Dot,
    Tikz,
    DesignerPicture,
    DesignerFile,
    /// Shapes on a page.
    Drawing,
    Mermaid,
    PlantUml,
    Drawio,
    Finite,
    Json,
    Flaci,
    AutomataLib,
    Doty,
    Simulator,
    Gambatools,
    Mata,
    Att,
    /// A format that is only named, and never read.
    Foreign,
}

impl Syntax {
    /// Whether a person types it, with no tool in mind.
    pub fn is_typed(self) -> bool {
        matches!(self, Self::Regex | Self::Equations | Self::SetBuilder | Self::Grammar | Self::EdgeList | Self::Table)
    }

    /// What people call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Regex => "regex",
            Self::Equations => "equations",
            Self::SetBuilder => "set-builder",
            Self::Condition => "condition",
            Self::Grammar => "grammar",
            Self::EdgeList => "edge list",
            Self::Table => "table",
            Self::Jflap => "JFLAP file",
            Self::Dot => "Graphviz graph",
            Self::Tikz => "TikZ picture",
            Self::DesignerPicture => "FSM designer picture",
            Self::DesignerFile => "FSM designer file",
            Self::Drawing => "drawing",
            Self::Mermaid => "Mermaid diagram",
            Self::PlantUml => "PlantUML diagram",
            Self::Drawio => "draw.io picture",
            Self::Finite => "Typst automaton",
            Self::Json => "JSON file",
            Self::Flaci => "FLACI file",
            Self::AutomataLib => "automata-lib file",
            Self::Doty => "Doty's simulator file",
            Self::Simulator => "automatonsimulator.com file",
            Self::Gambatools => "gambatools file",
            Self::Mata => "Mata file",
            Self::Att => "AT&T file",
            Self::Foreign => "file of another format",
        }
    }
}

/// Whether a file that holds one answer often has this extension. It never decides how the file is read.
pub fn is_usual_extension(extension: &str) -> bool {
    is_among_in_any_case(extension, "txt re regex dfa nfa jff jflap tex md dot gv json csv mata")
}
