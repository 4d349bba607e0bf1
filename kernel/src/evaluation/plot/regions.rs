//! The plane of two parameters, coloured by count.

use hermite_core::{BigRational, Interval, Strip, Variables};

use super::Plotter;
use super::curves::{Bands, sign};
use super::window::{fitting, ratio};
use crate::diagnostic::{Outcome, shorten};
use crate::display::counted;
use crate::value::picture::{Panel, Picture, Style};
use crate::value::{Area, Chart};

/// A count is written only where it has this much room, as a share of the window.
const ROOM: f64 = 0.025;

impl Plotter<'_> {
    pub(super) fn regions(
        &self,
        chart: &Chart,
        window: [Interval; 2],
        names: [String; 2],
    ) -> Outcome<Picture> {
        let strips = Strip::of(&chart.boundaries, &Variables::new(&names), &window, self.control)?;
        let bands = Bands::new(&strips, |point| Ok(chart.locate(|f| sign(f, &names, point))?.0))?;
        let mut panel = Panel::new(names.clone(), window);
        colour(&mut panel, &bands, &chart.areas);
        bands.borders().into_iter().for_each(|line| panel.draw(Style::Boundary, line));

        let counts = Vec::from_iter(chart.areas.iter().map(count)).join(", ");
        let [a, b] = names.map(|name| shorten(&name));
        let description =
            format!("The plane of {a} and {b}, coloured by the number of real solutions: {counts}.");
        Ok(Picture { description, panels: vec![panel], legend: legend(&chart.areas) })
    }

    /// It shows each region's sample, and the corners of the boundaries.
    pub fn window_of_regions(
        &self,
        chart: &Chart,
        names: &[String; 2],
        aspect: BigRational,
    ) -> Outcome<[Interval; 2]> {
        let mut points =
            Vec::from_iter(chart.areas.iter().map(|area| [0, 1].map(|k| area.sample[k].clone())));
        let mut corners = Vec::new();
        for (k, f) in chart.boundaries.iter().enumerate() {
            corners.extend(self.landmarks(f, names)?);
            for g in &chart.boundaries[..k] {
                corners.extend(self.meetings([f.clone(), g.clone()], names)?);
            }
        }
        // A single corner should have room on all its sides.
        if let [corner, others @ ..] = &corners[..]
            && others.iter().all(|other| other == corner)
        {
            points.extend(
                points.clone().iter().map(|point| [0, 1].map(|k| &corner[k] * ratio(2, 1) - &point[k])),
            );
        }
        Ok(fitting(&[points, corners].concat(), names.each_ref().map(|name| self.range(name)), aspect))
    }
}

pub fn legend(regions: &[Area]) -> Vec<(Style, String)> {
    let words = |region: &Area| {
        region.real.map_or("infinitely many real solutions".into(), |real| counted(real, "real solution"))
    };
    regions.iter().enumerate().map(|(k, region)| (shade(k, regions), words(region))).collect()
}

fn count(region: &Area) -> String {
    region.real.map_or("∞".into(), |real| real.to_string())
}

fn shade(k: usize, regions: &[Area]) -> Style {
    Style::Area(k as f64 / regions.len().saturating_sub(1).max(1) as f64)
}

/// Each count is written once, where it has the most room.
fn colour(panel: &mut Panel, bands: &Bands<usize>, regions: &[Area]) {
    let mut areas = Vec::from_iter(bands.areas());
    areas.sort_by(|a, b| b.3.total_cmp(&a.3));
    for (&k, outline, middle, room) in areas {
        panel.draw(shade(k, regions), outline);
        let label = count(&regions[k]);
        if room > ROOM && panel.labels.iter().all(|(_, known)| *known != label) {
            // Off the middle, where an axis often runs.
            panel.labels.push(([middle[0], middle[1] + room.min(0.03)], label));
        }
    }
}
