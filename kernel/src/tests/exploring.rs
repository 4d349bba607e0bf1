//! `explore`, without the widgets.

use std::collections::BTreeSet;
use std::sync::Arc;

use hermite_core::{BigRational, Control};

use super::{check, transcript};
use crate::evaluation::{Session, Verb};
use crate::value::{Explorer, Output, Place, Value};

fn explorer(family: &str) -> Arc<Explorer> {
    let mut found = None;
    let mut keep = |output| {
        if let Output::Value(Value::Explorer(explorer), _) = output {
            found = Some(explorer);
        }
    };
    Session::default().run(&format!("explore({family})"), Verb::Report, &Control::new(), &mut keep).unwrap();
    found.unwrap()
}

fn moved(explorer: &Explorer, values: &[&str]) -> Explorer {
    let values = Vec::from_iter(values.iter().map(|value| value.parse::<BigRational>().unwrap()));
    let moved = Session::default().moved(explorer, &values, &Control::new()).unwrap();
    assert!(moved.sliders.iter().all(|slider| slider.stops.contains(&slider.value)));
    moved
}

fn has_stop(explorer: &Explorer, slider: usize, value: &str) -> bool {
    explorer.sliders[slider].stops.contains(&value.parse().unwrap())
}

#[test]
fn a_slider_stops_wherever_the_rank_drops_at_a_rational() {
    for (family, value) in [
        ("{params a; x^2 + y^2 = 1, y = x^2 + a}", "-5/4"),
        ("{params a; (3a - 1) x^2 + x = 1}", "1/3"),
        ("{params a; (x - 1)(7x - 22a) = 0}", "7/22"),
        ("{params a; (x^2 + 1)(x^2 + 2 + (3a - 1)^2 - 1) = 0}", "1/3"),
        ("{params a; sqrt(x) = x + a/3}", "3/4"),
    ] {
        assert!(has_stop(&explorer(family), 0, value), "{family}");
    }
}

#[test]
fn a_slider_stops_in_a_case_that_is_narrower_than_its_step() {
    let found = explorer("{params a; x^2 + (a^2 - 2)(a^2 - 2.000001)}");
    let is_inside = |a: &&BigRational| {
        (2.into()..3.into()).contains(&(*a * *a).to_integer()) && *a * *a < "2000001/1000000".parse().unwrap()
    };
    assert_eq!(found.sliders[0].stops.iter().filter(is_inside).count(), 2);
}

#[test]
fn the_special_values_of_one_slider_follow_the_other() {
    let found = explorer("{params p, q; x^3 + p x + q}, p = [-3, 3], q = [-3, 3]");
    let found = moved(&found, &["-1/3", "1"]);
    assert!(has_stop(&found, 1, "2/27") && has_stop(&found, 1, "-2/27"));
    assert!(matches!(moved(&found, &["-1/3", "2/27"]).place, Place::Boundary(_)));
    assert!(!has_stop(&moved(&found, &["-1", "1"]), 1, "2/27"));
}

#[test]
fn the_axes_stay_still_and_every_member_is_answered() {
    for (family, points) in [
        ("{params a; a x^2 + x = 1}", [&["0"][..], &["-1/4"], &["1/100"]]),
        ("{params a; a x = 0, x y = a}", [&["0"], &["1"], &["-1"]]),
        ("{params a, b; a x = b}", [&["0", "0"], &["0", "1"], &["1", "1"]]),
        ("{params a, b, c; a x^2 + b x + c}", [&["0", "0", "0"], &["1", "2", "1"], &["1", "1", "0"]]),
        ("{params r; x^2 + y^2 <= r}", [&["0"], &["1"], &["-1"]]),
        ("{params a; x = a or x^2 = a}", [&["0"], &["1"], &["-1"]]),
        ("{params a; sin(t) = a}", [&["0"], &["1"], &["2"]]),
    ] {
        let found = explorer(family);
        let windows = |explorer: &Explorer| {
            let panels = explorer.picture.iter().flat_map(|picture| &picture.panels);
            Vec::from_iter(panels.map(|panel| panel.window.clone()))
        };
        let mut all = BTreeSet::from([windows(&found)]);
        for values in points {
            let there = Session::default()
                .moved(
                    &found,
                    &Vec::from_iter(values.iter().map(|value| value.parse().unwrap())),
                    &Control::new(),
                )
                .unwrap();
            assert!(there.answer.is_ok(), "{family} at {values:?}");
            all.insert(windows(&there));
        }
        assert_eq!(all.len(), 1, "{family}");
    }
}

#[test]
fn the_word_gives_way_and_needs_a_family() {
    check(&[
        ("explore := 2; explore(x + 1) = 0", &["1 1 1"]),
        ("explore(x^2 - 1 = 0)", &["type"]),
        ("explore({params a; x = a}, a = [1, 1])", &["type"]),
        ("explore({params a; x = a}, b = [0, 1])", &["type"]),
    ]);
}

#[test]
fn a_terminal_shows_the_first_view() {
    transcript(
        "exploring",
        &["explore({params a; x^2 = a})", "explore({params p, q; x^3 + p x + q}, p = [1, 2])"],
    );
}

#[test]
fn a_range_that_runs_backwards_is_named() {
    transcript("backward_range", &["explore({params a; x^2 = a}, a = [1, 0])"]);
}
