//! `regrade convert`

use clap::ValueEnum;

use super::input::InputArgs;
use super::{Exit, print, tell};
use crate::derivation::{Method, Operation, Target, Technique, Work};
use crate::diagnostic::{Diagnostic, quoted};
use crate::diagram;
use crate::error::Error;
use crate::language::Object;
use crate::notation::write;
use crate::report::steps;

/// Turn a regex, grammar or machine into another, and show the steps
#[derive(clap::Args, Debug)]
#[command(after_help = after_help())]
pub struct Args {
    /// A file, `-` for standard input, or the text itself
    input: String,
    /// What to make; with --op it may be left out
    #[arg(long, value_enum, value_name = "TARGET", required_unless_present = "op")]
    to: Option<Target>,
    /// How to make it; the methods are listed below
    #[arg(long, requires = "to")]
    method: Option<String>,
    /// How to write the result
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Show the steps, as text unless a format follows the `=`
    #[arg(long, value_enum, value_name = "FORMAT", num_args = 0..=1, require_equals = true, default_missing_value = "text")]
    steps: Option<steps::Format>,
    /// Write a DFA with its dead state
    #[arg(long)]
    complete: bool,
    /// Apply a closure construction to the input first
    #[arg(long, value_enum, value_name = "OPERATION")]
    op: Option<Operation>,
    /// The second operand of --op
    #[arg(long, value_name = "INPUT", requires = "op")]
    with: Option<String>,
    /// How to carry out --op
    #[arg(long, value_enum, value_name = "TECHNIQUE", requires = "op")]
    by: Option<Technique>,
    #[command(flatten)]
    reading: InputArgs,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
enum Format {
    Text,
    Table,
    Json,
    #[value(alias = "jff")]
    Jflap,
    Dot,
    Tikz,
    Svg,
}

fn after_help() -> String {
    let lines = Target::value_variants().iter().map(|&to| format!("  {:14}{}\n", to.to_string(), method_names(to)));
    format!(
        "\
Methods:
{}
Examples:
  regrade convert '(a+b)*ab' --to min-dfa --format table
  regrade convert nfa.jff --to dfa --method subset --steps
  regrade convert dfa.txt --to regex --method left-equations --steps=html > solution.html
  regrade convert 'a*' --op intersection --with '(aa+b)*' --to regex",
        lines.collect::<String>()
    )
}

fn method_names(target: Target) -> String {
    target.methods().map(|method| method.name).collect::<Vec<_>>().join(", ")
}

fn name_of(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let asked = args.checked_method()?;
    args.check_operation()?;
    let mut object = args.reading.read(&args.input)?.object;
    let mut budget = args.reading.budget();
    let mut work = Work::new(&mut budget, args.steps.is_some());
    let mut titles = Vec::new();
    work.step(format_args!("Given: {}", object.form()))?;
    work.object(&object)?;
    if let Some(operation) = args.op {
        object = args.operate(operation, object, &mut work)?;
        titles.push(format!("Closure under {}", name_of(operation)));
    }
    if let Some(target) = args.to {
        let method = asked.unwrap_or_else(|| target.default_method(&object, work.is_recording()));
        object = method.run(&object, args.complete, &mut work)?;
        titles.push(method.title.to_owned());
    }
    let result = args.written(&object)?;
    let Some(format) = args.steps else {
        work.remarks.iter().for_each(|remark| tell(&format!("note: {remark}")));
        return print(&result).map(|()| Exit::Success);
    };
    work.step("Result")?;
    if object.machine().is_some() && matches!(format, steps::Format::Html | steps::Format::Latex) {
        work.object(&object)?;
    }
    work.listing(&result)?;
    print(&steps::render(&work.into_derivation(titles.join(". ")), format)).map(|()| Exit::Success)
}

fn misuse(cause: String, help: String) -> Error {
    Diagnostic::syntax(cause).help(help).into()
}

impl Args {
    /// The method that was asked for by name, if it and the other flags fit the target.
    fn checked_method(&self) -> Result<Option<&'static Method>, Error> {
        if self.complete && !self.to.is_some_and(Target::is_dfa) {
            return Err(misuse("only a DFA can be complete".into(), "use --to dfa or --to min-dfa".into()));
        }
        let (Some(target), Some(name)) = (self.to, &self.method) else { return Ok(None) };
        target.methods().find(|method| method.name == name).map(Some).ok_or_else(|| {
            let cause = format!("{} is not a method for `{target}`", quoted(name));
            misuse(cause, format!("its methods are: {}", method_names(target)))
        })
    }

    fn check_operation(&self) -> Result<(), Error> {
        let Some(operation) = self.op else { return Ok(()) };
        let (name, techniques) = (name_of(operation), operation.techniques());
        match (operation.is_binary(), &self.with, self.by) {
            (true, None, _) => Err(misuse(format!("{name} takes two inputs"), "give the second with --with".into())),
            (false, Some(_), _) => Err(misuse(format!("{name} takes one input"), "leave out --with".into())),
            (_, _, Some(technique)) if !techniques.contains(&technique) => {
                let choices: String = techniques.iter().map(|&it| format!(", or use --by {}", name_of(it))).collect();
                Err(misuse(
                    format!("{name} cannot be done by `{}`", name_of(technique)),
                    format!("leave out --by{choices}"),
                ))
            }
            _ => Ok(()),
        }
    }

    fn operate(&self, operation: Operation, mut left: Object, work: &mut Work) -> Result<Object, Error> {
        let mut right = self.with.as_ref().map(|input| self.reading.read(input)).transpose()?.map(|it| it.object);
        if let Some(right) = &mut right {
            work.step(format_args!("Also given: {}", right.form()))?;
            work.object(right)?;
            let both = left.alphabet().union(right.alphabet());
            left.widen(&both);
            right.widen(&both);
        }
        Ok(Object::Automaton(operation.apply(self.by, &left, right.as_ref().unwrap_or(&left), work)?))
    }

    fn written(&self, object: &Object) -> Result<String, Diagnostic> {
        let format = match (self.format, object) {
            (Format::Text, Object::Grammar(grammar)) if self.to == Some(Target::Equations) => {
                return write::confirmed(object, write::equations(grammar));
            }
            (Format::Svg, _) => return picture(object),
            (Format::Text, _) => write::Format::Text,
            (Format::Table, _) => write::Format::Table,
            (Format::Json, _) => write::Format::Json,
            (Format::Jflap, _) => write::Format::Jflap,
            (Format::Dot, _) => write::Format::Dot,
            (Format::Tikz, _) => write::Format::Tikz,
        };
        write::write(object, format)
    }
}

fn picture(object: &Object) -> Result<String, Diagnostic> {
    let machine = object.machine().ok_or_else(|| write::only_machines(object))?;
    let outputs = if let Object::Transducer(transducer) = object { Some(transducer.outputs()) } else { None };
    diagram::svg(machine, outputs, "automaton").map(|svg| svg + "\n").ok_or_else(|| {
        Diagnostic::unsupported("the automaton is too large to draw")
            .help("use the format `dot`, and draw it with Graphviz")
    })
}
