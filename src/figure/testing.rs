//! Shapes as the programs that draw automata paint them, for tests and for the fuzzer.

use std::f64::consts::TAU;

use kurbo::{ParamCurve, Point, QuadBez, Rect, Vec2};

use super::{Colour, Path, Shape, Stroke, Text};

pub const WHITE: Colour = Colour([255; 4]);

pub fn stroked(points: Vec<Point>, width: f64, colour: Colour) -> Option<Shape> {
    Path::new(points, Some(Stroke { width, colour }), None).map(Shape::Path)
}

pub fn filled(points: Vec<Point>) -> Option<Shape> {
    Path::new(points, None, Some(Colour::BLACK)).map(Shape::Path)
}

pub fn circle(centre: Point, radius: f64) -> Vec<Point> {
    (0..=40).map(|step| centre + radius * Vec2::from_angle(TAU * f64::from(step) / 40.0)).collect()
}

pub fn square(centre: Point, radius: f64) -> Vec<Point> {
    [(1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)]
        .map(|corner| centre + radius * Vec2::from(corner))
        .into()
}

pub fn curve(from: Point, control: Point, to: Point) -> Vec<Point> {
    (0..=16).map(|step| QuadBez::new(from, control, to).eval(f64::from(step) / 16.0)).collect()
}

pub fn wedge(apex: Point, direction: Vec2) -> Vec<Point> {
    let back = apex - 5.0 * direction;
    vec![back + 2.0 * direction.turn_90(), apex, back - 2.0 * direction.turn_90()]
}

pub fn text(text: &str, centre: Point) -> Shape {
    let bounds = Rect::from_center_size(centre, (5.0 * text.chars().count() as f64, 7.0));
    Shape::Text(Text { text: text.to_owned(), bounds, em: 10.0 })
}

/// Places lie on a coarse grid, and ends of lines on the rims around its points, so that shapes often meet.
pub fn shape_from(&[kind, first, second, third, turn, other_turn, size]: &[u8; 7]) -> Option<Shape> {
    let place = |code: u8| Point::new(f64::from(code % 4) * 50.0, f64::from(code / 4 % 4) * 50.0);
    let direction = |code: u8| Vec2::from_angle(TAU * f64::from(code % 8) / 8.0);
    let on_rim = |code: u8, turn: u8| place(code) + 12.0 * direction(turn);
    match kind % 10 {
        0 => stroked(circle(place(first), 12.0 - 2.0 * f64::from(size % 2)), 0.4, Colour::BLACK),
        1 => stroked(circle(place(first), f64::from(size) / 4.0), f64::from(turn) / 64.0, Colour([second; 4])),
        2 => stroked(vec![on_rim(first, turn), on_rim(second, other_turn)], 0.4, Colour::BLACK),
        3 => stroked(curve(on_rim(first, turn), on_rim(third, size), on_rim(second, other_turn)), 0.4, Colour::BLACK),
        4 => filled(wedge(on_rim(second, other_turn), -direction(other_turn))),
        5 => stroked(wedge(on_rim(second, other_turn), direction(turn)), 0.4, Colour::BLACK),
        6 => {
            let words = ["a", "b", "a,b", "ε", "start", "q_{0}", "a/1", "(a)", "so that", ""];
            Some(text(words[usize::from(size) % words.len()], place(first).midpoint(place(second))))
        }
        7 => filled(circle(on_rim(first, turn), f64::from(size) / 32.0)),
        8 => stroked(square(place(first), 12.0), 0.4, Colour::BLACK),
        _ => Some(Shape::Image(Rect::from_points(place(first), place(second)))),
    }
}
