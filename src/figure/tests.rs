use kurbo::{Point, Rect, Vec2};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::testing::*;
use super::*;
use crate::automata::testing::config;

const RADIUS: f64 = 12.0;

#[derive(Clone, Copy, Debug)]
enum Style {
    /// A double ring is a white line on a wide one. An open tip follows its line.
    Tikz,
    /// A line stops at the base of its tip, which is filled and then stroked. The start arrow comes from a dot.
    Graphviz,
    /// The label comes before the tip.
    Designer,
}

fn ring(centre: Point, name: &str, is_double: bool, style: Style) -> Vec<Shape> {
    let line = |radius, width, colour| stroked(circle(centre, radius), width, colour);
    let lines = match style {
        _ if !is_double => vec![line(RADIUS, 0.4, Colour::BLACK)],
        Style::Tikz => vec![line(RADIUS, 1.4, Colour::BLACK), line(RADIUS, 0.6, WHITE)],
        _ => vec![line(RADIUS - 2.5, 0.4, Colour::BLACK), line(RADIUS, 0.4, Colour::BLACK)],
    };
    lines.into_iter().flatten().chain([text(name, centre)]).collect()
}

/// An arrow that bends towards a point, and has its label beyond the bend.
fn arrow(tail: Point, control: Point, apex: Point, label: Option<&str>, style: Style) -> Vec<Shape> {
    let direction = (apex - control).normalize();
    let end = if matches!(style, Style::Graphviz) { apex - 5.0 * direction } else { apex };
    let line = curve(tail, control, end);
    let label = label.map(|label| text(label, line[8] + 6.0 * (control - tail.midpoint(apex)).normalize()));
    let (line, tip) = (stroked(line, 0.4, Colour::BLACK), wedge(apex, direction));
    let (open, solid) = (stroked(tip.clone(), 0.4, Colour::BLACK), filled(tip));
    match style {
        Style::Tikz => vec![line, open, label],
        Style::Graphviz => vec![line, solid, open, label],
        Style::Designer => vec![line, label, solid],
    }
    .into_iter()
    .flatten()
    .collect()
}

/// The states stand in a row, with arrows in arcs above and below it. The first state is the start.
fn painted(doubles: &[bool], moves: &[(usize, usize, &str)], style: Style, top: f64) -> Vec<Shape> {
    let centre = |state: usize| Point::new(100.0 + 90.0 * state as f64, top);
    let rim = |state: usize, towards: Point| centre(state) + RADIUS * (towards - centre(state)).normalize();
    let mut shapes: Vec<Shape> = doubles
        .iter()
        .enumerate()
        .flat_map(|(at, &is_double)| ring(centre(at), &format!("q{at}"), is_double, style))
        .collect();
    let outside = centre(0) - Vec2::new(40.0, 0.0);
    shapes.extend(filled(circle(outside, 1.5)).filter(|_| matches!(style, Style::Graphviz)));
    shapes.extend(arrow(outside, outside + Vec2::new(9.0, 0.0), rim(0, outside), None, style));
    for &(from, to, label) in moves {
        let bend = if from == to { -55.0 } else { 45.0 * (from as f64 - to as f64) };
        let control = centre(from).midpoint(centre(to)) + Vec2::new(0.0, bend);
        let spread = Vec2::new(if from == to { 25.0 } else { 0.0 }, 0.0);
        shapes.extend(arrow(rim(from, control - spread), control, rim(to, control + spread), Some(label), style));
    }
    shapes
}

fn found(shapes: &[Shape]) -> Vec<Result<Figure, &'static str>> {
    let drawings = find(shapes, &mut Budget::default()).unwrap();
    drawings.into_iter().map(|drawing| drawing.figure.map_err(|unclear| unclear.cause)).collect()
}

/// The one drawing among some shapes, on one line and with a `?` for each doubt.
fn outline(shapes: &[Shape]) -> String {
    let told = |figure: Figure| figure.to_string().trim().replace('\n', " ") + &" ?".repeat(figure.doubts.len());
    found(shapes).into_iter().map(|figure| figure.map_or_else(str::to_owned, told)).collect::<Vec<_>>().join(" / ")
}

fn two_states() -> Vec<Shape> {
    painted(&[false, true], &[(0, 1, "a")], Style::Tikz, 100.0)
}

const TWO_STATES: &str = "(q0) ((q1)) -->0 0-a->1";

fn with(more: impl IntoIterator<Item = Shape>) -> String {
    outline(&two_states().into_iter().chain(more).collect::<Vec<_>>())
}

type Automaton = (Vec<bool>, Vec<(usize, usize, &'static str)>, Style);

fn automaton() -> impl Strategy<Value = Automaton> {
    let style = select(vec![Style::Tikz, Style::Graphviz, Style::Designer]);
    (vec(any::<bool>(), 1..5), style).prop_flat_map(|(doubles, style)| {
        let states = 0..doubles.len();
        let moves = btree_map((states.clone(), states), select(vec!["a", "b", "a,b", "ε"]), 1..8);
        let moves = moves.prop_map(|moves| moves.into_iter().map(|((from, to), label)| (from, to, label)).collect());
        (Just(doubles), moves, Just(style))
    })
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn what_is_painted_is_read_back((doubles, moves, style) in automaton()) {
        let shapes = painted(&doubles, &moves, style, 300.0);
        let [Ok(figure)] = &found(&shapes)[..] else { panic!("{}", outline(&shapes)) };
        prop_assert_eq!(figure.states.iter().map(|state| state.is_double).collect::<Vec<_>>(), doubles);
        let arrows: Vec<_> = figure.arrows.iter().map(|arrow| (arrow.from, arrow.to, arrow.label.as_str())).collect();
        let wanted = moves.iter().map(|&(from, to, label)| (Some(from), to, label));
        prop_assert_eq!(arrows, [(None, 0, "")].into_iter().chain(wanted).collect::<Vec<_>>());
    }

    #[test]
    fn an_arrow_without_its_line_or_its_tip_is_never_passed_over((doubles, moves, _) in automaton(), lost: Index) {
        let mut shapes = painted(&doubles, &moves, Style::Tikz, 300.0);
        let first = shapes.len() - 3 * moves.len();
        shapes.remove(first + 3 * lost.index(moves.len()) + lost.index(1000) % 2);
        prop_assert!(found(&shapes).iter().any(Result::is_err), "{}", outline(&shapes));
    }

    #[test]
    fn any_shapes_pass_the_fuzz_target(bytes in vec(any::<u8>(), 0..400)) {
        crate::fuzzing::figure(&bytes);
    }

    #[test]
    fn the_distance_to_an_area_is_that_of_the_nearest_point(places in vec((0.0..50.0, 0.0..50.0), 4..7)) {
        let points: Vec<Point> = places.into_iter().map(Point::from).collect();
        let (area, path) = (Rect::from_points(points[0], points[1]), Path::new(points[2..].to_vec(), None, None).unwrap());
        let samples = path.segments().flat_map(|line| (0..=500).map(move |step| line.p0.lerp(line.p1, f64::from(step) / 500.0)));
        let naive = samples.map(|point| gap(area, Rect::from_points(point, point))).fold(f64::INFINITY, f64::min);
        prop_assert!((0.0..0.1).contains(&(naive - path.distance_to_area(area) + 1e-9)));
    }
}

#[test]
fn the_page_around_a_drawing_is_left_alone() {
    let frame = [(20.0, 20.0), (300.0, 20.0), (300.0, 200.0), (20.0, 200.0), (20.0, 20.0)].map(Point::from);
    assert_eq!(with([]), TWO_STATES);
    assert_eq!(with([text("Figure 1", Point::new(145.0, 130.0)), text("b", Point::new(145.0, 150.0))]), TWO_STATES);
    assert_eq!(with(stroked(frame.to_vec(), 1.0, Colour::BLACK)), TWO_STATES);
    assert_eq!(with([text("start", Point::new(45.0, 100.0))]), TWO_STATES);
}

#[test]
fn whatever_lies_in_a_drawing_and_has_no_part_in_it_refuses_it() {
    let chord = vec![Point::new(88.0, 100.0), Point::new(112.0, 100.0)];
    assert_eq!(with(stroked(chord, 0.4, Colour::BLACK)), "a line has no arrowhead");
    assert_eq!(with([Shape::Image(Rect::new(120.0, 90.0, 140.0, 110.0))]), "a picture lies over the states");
    assert_eq!(with([text("b", Point::new(145.0, 108.0))]), "some text belongs to no state or arrow");
    let (rim, below) = (Point::new(190.0, 112.0), Point::new(190.0, 150.0));
    assert_eq!(with(arrow(rim, rim.midpoint(below), below, None, Style::Tikz)), "an arrow points at no state");
    assert_eq!(with(ring(Point::new(100.0, 100.0), "p", false, Style::Tikz)), "a state lies on top of another");
}

#[test]
fn a_box_is_a_state_only_if_an_arrow_meets_it() {
    let (centre, rim) = (Point::new(280.0, 100.0), Point::new(202.0, 100.0));
    let framed: Vec<Shape> =
        stroked(square(centre, RADIUS), 0.4, Colour::BLACK).into_iter().chain([text("r", centre)]).collect();
    assert_eq!(with(framed.clone()), TWO_STATES);
    let onward = arrow(rim, Point::new(235.0, 95.0), Point::new(268.0, 100.0), Some("b"), Style::Tikz);
    assert_eq!(with([framed, onward].concat()), "(q0) ((q1)) (r) -->0 0-a->1 1-b->2");
}

#[test]
fn the_lines_of_a_label_are_a_list() {
    let first = two_states().last().unwrap().bounds().center();
    assert_eq!(with([text("b", first - Vec2::new(0.0, 11.0))]), "(q0) ((q1)) -->0 0-a,b->1");
}

#[test]
fn labels_that_are_painted_last_go_by_distance_as_a_guess() {
    let mut shapes = painted(&[false, true], &[(0, 1, "a"), (1, 0, "b")], Style::Tikz, 100.0);
    let label = shapes.remove(shapes.len() - 4);
    shapes.push(label);
    assert_eq!(outline(&shapes), "(q0) ((q1)) -->0 0-a->1 1-b->0 ?");
}

#[test]
fn labels_that_a_reader_would_swap_are_a_guess() {
    let mut shapes = two_states()[..7].to_vec();
    for (from, to, y, label, label_y) in [(111.0, 179.0, 96.0, "a", 108.0), (179.0, 111.0, 104.0, "b", 92.0)] {
        shapes.extend(arrow(Point::new(from, y), Point::new(145.0, y), Point::new(to, y), None, Style::Tikz));
        shapes.push(text(label, Point::new(145.0, label_y)));
    }
    assert_eq!(outline(&shapes), "(q0) ((q1)) -->0 0-a->1 1-b->0 ?");
}

#[test]
fn two_automata_with_no_words_between_them_may_be_one() {
    let second = || painted(&[true], &[(0, 0, "b")], Style::Tikz, 190.0);
    assert_eq!(with(second()), format!("{TWO_STATES} ? / ((q0)) -->0 0-b->0 ?"));
    let words = text("and then", Point::new(100.0, 135.0));
    assert_eq!(with([words].into_iter().chain(second())), format!("{TWO_STATES} / ((q0)) -->0 0-b->0"));
}
