use proptest::prelude::*;

use super::geometry::{HEAD, point};
use super::*;
use crate::automata::testing::{alphabet, config, machine};
use crate::automata::{State, Symbol};

fn chain(names: &[&str], places: &[(f32, f32)]) -> Machine {
    let mut machine = Machine::new(alphabet());
    for (at, name) in names.iter().enumerate() {
        let position = places.get(at).map(|&(x, y)| point(x, y));
        machine.add_state(name, State { start: at == 0, accepting: at == 1, position, ..State::default() });
    }
    (1..names.len()).for_each(|at| machine.connect(StateId::new(at - 1), &[Symbol::new(0)], StateId::new(at)));
    machine
}

fn placed_on_a_grid(mut machine: Machine) -> Machine {
    for id in machine.ids() {
        machine.state_mut(id).position = Some(point((id.index() % 3) as f32 * 90.0, (id.index() / 3) as f32 * 90.0));
    }
    machine
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, ..config() })]

    #[test]
    fn every_move_has_an_arrow_between_its_own_states(machine in machine(12), placed: bool) {
        let machine = if placed { placed_on_a_grid(machine) } else { machine };
        let sketch = Sketch::of(&machine, None);
        let (layout, frame) = &*layout::of(&sketch.shape);
        let radius = f32::from(sketch.shape.radius);
        let centre = |state: StateId| layout.centres[sketch.numbers[state.index()]];
        for (arrow, &at) in machine.moves().iter().zip(&sketch.arrow_of_move) {
            let curve = &layout.curves[at];
            prop_assert!(((curve[0] - centre(arrow.from)).length() - radius).abs() < 3.0);
            prop_assert!(((curve[curve.len() - 1] - centre(arrow.to)).length() - radius - HEAD).abs() < 4.0);
            prop_assert!(frame.holds(layout.labels[at]));
        }
        for (at, &a) in layout.centres.iter().enumerate() {
            prop_assert!(layout.centres[..at].iter().all(|&b| (a - b).length() > 2.0 * radius));
        }
    }

    #[test]
    fn renaming_and_reordering_a_dfa_keeps_its_shape(dfa in crate::automata::testing::dfa(8)) {
        let dfa = dfa.minimise(&mut crate::budget::Budget::default())?;
        let machine = Machine::from_dfa(&dfa, &alphabet(), true);
        let mirrored = |state: StateId| StateId::new(machine.state_count() - 1 - state.index());
        let mut twin = Machine::new(alphabet());
        machine.ids().rev().for_each(|id| _ = twin.add_state(&format!("s{}", id.index()), machine.state(id).clone()));
        machine.moves().iter().rev().for_each(|arrow| twin.connect(mirrored(arrow.from), &arrow.label, mirrored(arrow.to)));
        prop_assert_eq!(Sketch::of(&machine, None).shape, Sketch::of(&twin, None).shape);
    }
}

#[test]
fn an_arrow_goes_around_a_state_in_its_way() {
    let mut machine = chain(&["p", "q", "r"], &[(0.0, 0.0), (100.0, 0.0), (200.0, 0.0)]);
    machine.connect(StateId::new(0), &[Symbol::new(1)], StateId::new(2));
    let sketch = Sketch::of(&machine, None);
    let (layout, _) = &*layout::of(&sketch.shape);
    assert!(layout.centres.iter().all(|centre| centre.y == 0.0), "the author's row is kept");
    let clear = |at: crate::automata::Point| (at - layout.centres[1]).length() > f32::from(sketch.shape.radius);
    assert!(layout::samples(&layout.curves[sketch.arrow_of_move[2]]).all(clear));
}

#[test]
fn useless_positions_give_way_to_a_layout() {
    let laid_out = svg(&chain(&["p", "q", "r"], &[]), None, "d");
    for third in [(0.0, 0.0), (f32::NAN, f32::NAN), (1e30, -1e30)] {
        assert_eq!(svg(&chain(&["p", "q", "r"], &[(0.0, 0.0), (90.0, 9.0), third]), None, "d"), laid_out);
    }
}

#[test]
fn names_and_outputs_stay_text() {
    let outputs = Outputs::Moore(vec!["&".into(), String::new()]);
    let drawing = svg(&chain(&["<b>\"", "\\N\u{1b}"], &[]), Some(&outputs), "d").unwrap();
    let document = roxmltree::Document::parse(&drawing).unwrap();
    let texts: Vec<_> = document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect();
    assert_eq!(texts, ["a", "<b>\"/&", "\\N\u{fffd}/ε"]);
}

#[test]
fn marks_single_out_their_moves_and_states() {
    let marks = Marks { states: vec![StateId::new(1)], added: vec![0], removed: vec![1] };
    let drawing = draw(&chain(&["p", "q", "r"], &[]), None, &marks, "d").unwrap().svg;
    let counts = ["added", "removed", "marked"].map(|class| drawing.matches(class).count());
    assert_eq!(counts, [2, 2, 1]);
}

#[test]
fn a_large_machine_is_not_drawn() {
    assert!(svg(&chain(&["q"; MOST_STATES], &[]), None, "d").is_some());
    assert!(svg(&chain(&["q"; MOST_STATES + 1], &[]), None, "d").is_none());
}
