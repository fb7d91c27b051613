//! What is painted: paths, texts and images. The unit is about a printer's point, and `y` grows downwards.

use kurbo::{Line, ParamCurveNearest, Point, Rect};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug)]
pub enum Shape {
    Path(Path),
    Text(Text),
    Image(Rect),
}

/// One unbroken line, with its curves flattened.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Path {
    /// At least two. In a closed path the last is the first again.
    points: Vec<Point>,
    bounds: Rect,
    pub stroke: Option<Stroke>,
    pub fill: Option<Colour>,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Stroke {
    pub width: f64,
    pub colour: Colour,
}

/// Red, green, blue and opacity.
#[derive(Clone, Copy, Debug, Deserialize, Eq, PartialEq, Serialize)]
pub struct Colour(pub [u8; 4]);

/// Some words on one line.
#[derive(Clone, Debug)]
pub struct Text {
    pub text: String,
    pub bounds: Rect,
    /// The size of its font.
    pub em: f64,
}

impl Colour {
    pub const BLACK: Self = Self([0, 0, 0, 255]);

    /// Whether it cannot be seen on white paper.
    pub fn is_blank(self) -> bool {
        let [red, green, blue, opacity] = self.0;
        u32::from(255 - red.min(green).min(blue)) * u32::from(opacity) < 10 * 255
    }

    pub fn is_opaque(self) -> bool {
        self.0[3] == 255
    }

    pub fn is_dark(self) -> bool {
        self.0[..3].iter().all(|&part| part < 100) && self.0[3] > 128
    }
}

impl Path {
    /// None unless there are two points or more, all of them finite.
    pub fn new(points: Vec<Point>, stroke: Option<Stroke>, fill: Option<Colour>) -> Option<Self> {
        let first = Rect::from_points(*points.first()?, *points.get(1)?);
        let bounds = points.iter().fold(first, |bounds, &point| bounds.union_pt(point));
        points.iter().all(|point| point.is_finite()).then_some(Self { points, bounds, stroke, fill })
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    pub fn segments(&self) -> impl Iterator<Item = Line> {
        self.points.windows(2).map(|pair| Line::new(pair[0], pair[1]))
    }

    pub fn is_closed(&self) -> bool {
        let [first, last] = self.ends();
        self.points.len() > 3 && first.distance(last) < 0.01 * diagonal(self.bounds)
    }

    pub fn is_stroked(&self) -> bool {
        self.stroke.is_some_and(|stroke| !stroke.colour.is_blank())
    }

    pub fn is_visible(&self) -> bool {
        self.is_stroked() || self.fill.is_some_and(|fill| !fill.is_blank())
    }

    /// Whether it only ever runs across or down.
    pub fn is_upright(&self) -> bool {
        self.segments().all(|line| (line.p0.x - line.p1.x).abs().min((line.p0.y - line.p1.y).abs()) < 0.02)
    }

    pub fn distance_to(&self, point: Point) -> f64 {
        self.segments().map(|line| line.nearest(point, 0.0).distance_sq).fold(f64::INFINITY, f64::min).sqrt()
    }

    /// Nothing if it runs through the area.
    pub fn distance_to_area(&self, area: Rect) -> f64 {
        let corners = [(area.x0, area.y0), (area.x1, area.y0), (area.x0, area.y1), (area.x1, area.y1)].map(Point::from);
        let to_area = |line: Line| {
            let sides = corners.map(|corner| (line.p1 - line.p0).cross(corner - line.p0));
            let parts_corners = sides.iter().any(|&side| side <= 0.0) && sides.iter().any(|&side| side >= 0.0);
            if parts_corners && Rect::from_points(line.p0, line.p1).overlaps(area) {
                return 0.0;
            }
            let from_corners = corners.map(|corner| line.nearest(corner, 0.0).distance_sq.sqrt());
            let from_ends = [line.p0, line.p1].map(|end| gap(area, Rect::from_points(end, end)));
            from_corners.into_iter().chain(from_ends).fold(f64::INFINITY, f64::min)
        };
        self.segments().map(to_area).fold(f64::INFINITY, f64::min)
    }
}

impl Shape {
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Path(Path { bounds, .. }) | Self::Text(Text { bounds, .. }) | Self::Image(bounds) => *bounds,
        }
    }

    pub fn path(&self) -> Option<&Path> {
        if let Self::Path(path) = self { Some(path) } else { None }
    }

    pub fn text(&self) -> Option<&Text> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub fn is_visible(&self) -> bool {
        self.path().is_none_or(Path::is_visible)
    }
}

/// The distance between two areas, which is nothing if they meet.
pub fn gap(first: Rect, second: Rect) -> f64 {
    let across = (first.x0 - second.x1).max(second.x0 - first.x1).max(0.0);
    let down = (first.y0 - second.y1).max(second.y0 - first.y1).max(0.0);
    (across * across + down * down).sqrt()
}

pub fn diagonal(area: Rect) -> f64 {
    area.size().to_vec2().length()
}
