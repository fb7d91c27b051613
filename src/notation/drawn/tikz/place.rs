//! Roughly where a node stands. This only shapes the diagram in a report, so what is unclear is left out.

use crate::automata::Point;
use crate::notation::drawn::point;

/// Positions are kept in TeX's points.
const CENTIMETRE: f32 = 28.45;

/// The usual width of a state, which `right=of` leaves between centres besides the distance.
const STATE_WIDTH: f32 = 25.0;

#[derive(Clone, Default)]
pub(super) struct Place {
    /// What stands in `at (…)`.
    pub at: Option<String>,
    /// The node that this one stands beside, and in which direction.
    beside: Option<(String, f32, f32)>,
    gap: Option<f32>,
    distance: Option<f32>,
    shift: (f32, f32),
}

fn length(text: &str, bare_unit: f32) -> Option<f32> {
    let text = text.trim();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let units =
        [("", bare_unit), ("cm", CENTIMETRE), ("mm", CENTIMETRE / 10.0), ("pt", 1.0), ("in", 72.27), ("em", 10.0)];
    Some(number.trim().parse::<f32>().ok()? * units.iter().find(|(name, _)| *name == unit)?.1)
}

/// Reads `1,2` or the polar `30:2cm`.
fn coordinates(text: &str) -> Option<Point> {
    if let Some((angle, radius)) = text.split_once(':') {
        let (angle, radius) = (length(angle, 1.0)?.to_radians(), length(radius, CENTIMETRE)?);
        // Rounding hides the last digits, in which sines differ between machines.
        return point(Some((radius * angle.cos()).round()), Some((-radius * angle.sin()).round()));
    }
    let (x, y) = text.split_once(',')?;
    point(length(x, CENTIMETRE), length(y, CENTIMETRE).map(|y| -y))
}

impl Place {
    pub fn inherited(&self) -> Self {
        Self { distance: self.distance, ..Self::default() }
    }

    /// Applies an option, if it is one that places a node.
    pub fn set(&mut self, key: &str, value: &str) -> bool {
        let first_length = |text: &str| length(text.split(" and ").next()?, CENTIMETRE);
        let way = |less: &str, more: &str| f32::from(key.contains(more)) - f32::from(key.contains(less));
        let (x, y) = (way("left", "right"), way("above", "below"));
        match (key, value.split_once("of ")) {
            ("at", _) => self.at = Some(value.trim_matches(['(', ')']).to_owned()),
            ("node distance", _) => self.distance = first_length(value),
            ("xshift", _) => self.shift.0 += length(value, 1.0).unwrap_or(0.0),
            ("yshift", _) => self.shift.1 -= length(value, 1.0).unwrap_or(0.0),
            _ if (x, y) == (0.0, 0.0) => return false,
            _ if key.ends_with(" of") => {
                let scale = if x * y == 0.0 { 1.0 } else { std::f32::consts::FRAC_1_SQRT_2 };
                self.beside = Some((value.to_owned(), x * scale, y * scale));
            }
            (_, Some((gap, other))) => {
                self.beside = Some((other.trim().to_owned(), x, y));
                self.gap = Some(first_length(gap).or(self.distance).unwrap_or(CENTIMETRE) + STATE_WIDTH);
            }
            _ => return false,
        }
        true
    }

    pub fn resolve(&self, position_of: impl Fn(&str) -> Option<Point>) -> Option<Point> {
        let base = match (&self.beside, &self.at) {
            (Some((other, x, y)), _) => {
                let (other, step) = (position_of(other)?, self.gap.or(self.distance).unwrap_or(CENTIMETRE));
                Point { x: other.x + x * step, y: other.y + y * step }
            }
            (None, Some(at)) => coordinates(at).or_else(|| position_of(at))?,
            (None, None) => Point { x: 0.0, y: 0.0 },
        };
        point(Some(base.x + self.shift.0), Some(base.y + self.shift.1))
    }
}
