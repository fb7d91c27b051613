//! What a paragraph or a run looks like, by its own settings and those of its named style.

use std::collections::HashMap;

use roxmltree::Node;

use super::xml::{attribute, children, descend, is_on, value};
use crate::document::formatted::style::{Font, Level, Style};

/// A style is based on at most so many others, which also ends a circle of them.
const LONGEST_CHAIN: usize = 32;

/// What a style, a paragraph or a run sets. All else is inherited.
#[derive(Clone, Copy, Default)]
pub(super) struct Settings {
    /// Counted from 0. Level 9 is body text.
    outline_level: Option<u8>,
    /// List 0 is no list.
    pub list: Option<u32>,
    pub list_level: Option<u8>,
    level: Option<Level>,
    font: Option<Font>,
    struck: Option<bool>,
    hidden: Option<bool>,
    bold: Option<bool>,
    italic: Option<bool>,
    underlined: Option<bool>,
    boxed: Option<bool>,
}

impl Settings {
    fn of(node: Node) -> Self {
        let mut own = Self::default();
        for setting in children(node, "pPr").chain(children(node, "rPr")).flat_map(|group| group.children()) {
            match (setting.tag_name().name(), attribute(setting, "val")) {
                ("outlineLvl", Some(level)) => own.outline_level = level.parse().ok(),
                ("numPr", _) => {
                    own.list = value(setting, &["numId"]).and_then(|id| id.parse().ok());
                    own.list_level = value(setting, &["ilvl"]).and_then(|level| level.parse().ok());
                }
                ("vertAlign", Some("superscript")) => own.level = Some(Level::Raised),
                ("vertAlign", Some("subscript")) => own.level = Some(Level::Lowered),
                ("vertAlign", _) => own.level = own.level.or(Some(Level::Base)),
                // In half points; smaller shifts only tidy a line.
                ("position", Some(shift)) if shift.parse().is_ok_and(|up: i32| up >= 6) => {
                    own.level = Some(Level::Raised)
                }
                ("rFonts", _) => {
                    own.font = attribute(setting, "asciiTheme").or(attribute(setting, "ascii")).map(Font::named)
                }
                ("strike" | "dstrike", _) => own.struck = own.struck.max(Some(is_on(setting))),
                ("vanish", _) => own.hidden = Some(is_on(setting)),
                ("b", _) => own.bold = Some(is_on(setting)),
                ("i", _) => own.italic = Some(is_on(setting)),
                ("u", _) => own.underlined = Some(is_on(setting)),
                ("bdr", _) => own.boxed = Some(is_on(setting)),
                // A border on one side is only a rule.
                ("pBdr", _) => {
                    own.boxed = Some(["left", "top"].iter().all(|side| descend(setting, &[side]).is_some_and(is_on)));
                }
                _ => {}
            }
        }
        own
    }

    fn of_style(style: Node) -> Self {
        // A built-in style keeps its English name, while its id is translated.
        let name = value(style, &["name"]).unwrap_or_default().to_ascii_lowercase();
        let built_in = name.strip_prefix("heading ").and_then(|level| level.parse::<u8>().ok()?.checked_sub(1));
        let own = Self::of(style);
        Self { outline_level: built_in.or(own.outline_level), ..own }
    }

    pub fn over(self, base: Self) -> Self {
        Self {
            outline_level: self.outline_level.or(base.outline_level),
            list: self.list.or(base.list),
            list_level: self.list_level.or(base.list_level),
            level: self.level.or(base.level),
            font: self.font.or(base.font),
            struck: self.struck.or(base.struck),
            hidden: self.hidden.or(base.hidden),
            bold: self.bold.or(base.bold),
            italic: self.italic.or(base.italic),
            underlined: self.underlined.or(base.underlined),
            boxed: self.boxed.or(base.boxed),
        }
    }

    pub fn heading_level(self) -> Option<u8> {
        self.outline_level.filter(|&level| level < 9).map(|level| level + 1)
    }

    /// The style of text with these settings, at a place such as an exponent in an equation.
    pub fn style_at(self, place: Style) -> Style {
        Style {
            level: self.level.filter(|&level| level != Level::Base).unwrap_or(place.level),
            font: self.font.unwrap_or(place.font),
            is_struck: [self.struck, self.hidden].contains(&Some(true)),
            is_emphasised: [self.bold, self.italic, self.underlined].contains(&Some(true)),
            is_boxed: place.is_boxed || self.boxed == Some(true),
            ..place
        }
    }
}

/// The settings of each named style, with those that it inherits.
pub(super) struct Styles<'a>(HashMap<&'a str, Settings>);

impl<'a> Styles<'a> {
    pub fn new(root: Node<'a, '_>) -> Self {
        let read =
            |style| Some((attribute(style, "styleId")?, (Settings::of_style(style), value(style, &["basedOn"]))));
        let own: HashMap<_, _> = children(root, "style").filter_map(read).collect();
        let inherit = |style| {
            let chain = std::iter::successors(Some(style), |(_, base): &(_, Option<&str>)| own.get((*base)?).copied());
            chain.take(LONGEST_CHAIN).fold(Settings::default(), |settings, (base, _)| settings.over(base))
        };
        Self(own.iter().map(|(&id, &style)| (id, inherit(style))).collect())
    }

    /// The settings of a paragraph or a run that has the style with this id.
    pub fn settings(&self, node: Node, id: Option<&str>) -> Settings {
        Settings::of(node).over(id.and_then(|id| self.0.get(id)).copied().unwrap_or_default())
    }
}
