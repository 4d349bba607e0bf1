//! The words of `explore`: where the sliders stand, and the answer there.

use std::cmp::Ordering;

use hermite_core::{BigInt, BigRational};
use num_traits::Signed;

use super::document::{Block, Document, listed};
use super::inequalities::{conjunction, literal, relation};
use super::math::Math;
use super::names::Names;
use super::typesetter::Typesetter;
use super::{Rendered, printable, values};
use crate::value::{Explorer, Place, Slider};

/// A slider shows a longer decimal as a fraction.
const MOST_PLACES: u32 = 8;

pub(super) fn answer(explorer: &Explorer, whole: bool) -> Document {
    let (mut page, mut names) = (Document::default(), Names::new(&explorer.stage.system.names(), &[]));
    let value = |slider: &Slider| {
        vec![(Math::name(&slider.name) + relation(Ordering::Equal) + Math::number(&slider.value)).into()]
    };
    let mut words = listed(explorer.sliders.iter().map(value));
    match &explorer.place {
        Place::Inside(all) if all.is_empty() => {}
        Place::Inside(all) => {
            words.extend([", in the case ".into(), conjunction(all, &mut |f| names.of(f)).into()])
        }
        Place::Boundary(vanishing) if explorer.sliders.len() > 1 => {
            words.push(", on the boundary ".into());
            words.extend(listed(
                vanishing.iter().map(|f| vec![literal(f, Ordering::Equal, &mut |f| names.of(f)).into()]),
            ));
        }
        Place::Boundary(_) => words.push(", a special value".into()),
    }
    page.push("At", Block::Paragraph(words));
    match &explorer.answer {
        Ok(answer) => {
            page.rows.extend(values::documents(answer, whole).into_iter().flat_map(|page| page.rows))
        }
        Err(reason) => page.say("No answer", reason),
    }
    names.explain(&mut page, &mut Typesetter::new(whole));
    page
}

/// As one output, which can be updated.
pub fn answer_at_once(explorer: &Explorer) -> Rendered {
    super::whole(vec![answer(explorer, false)]).0
}

pub fn slider_text(Slider { name, stops, .. }: &Slider) -> String {
    let [first, last] = [&stops[0], &stops[stops.len() - 1]].map(label);
    printable(&format!(
        "A slider for {name}, from {first} to {last}, appears here when the cell is run with widgets."
    ))
}

/// The exact value, as a decimal if it is a short one.
pub fn label(value: &BigRational) -> String {
    let scaled = |places: u32| value.abs() * BigInt::from(10).pow(places);
    let Some(places) =
        (0..=MOST_PLACES).find(|&places| scaled(places).is_integer()).filter(|&places| places > 0)
    else {
        return value.to_string();
    };
    let digits = format!("{:0>1$}", scaled(places).to_string(), places as usize + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places as usize);
    format!("{}{whole}.{fraction}", if value.is_negative() { "-" } else { "" })
}
