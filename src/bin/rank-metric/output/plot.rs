//! The rates of an experiment, as an SVG picture.

use std::error::Error;
use std::fmt::Display;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use rank_metric::dynamic::{Rate, Tally};

use crate::failure::Failure;

type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, LogCoord<f64>>>;

struct Outcome {
    name: &'static str,
    count: fn(&Tally) -> u64,
    /// These suit colour-blind readers.
    colour: RGBColor,
    /// How far from its rank it is drawn, so that equal rates do not hide each other.
    shift: f64,
}

const NOT_DECODED: Outcome = Outcome {
    name: "not decoded",
    count: |tally| tally.failed + tally.wrong,
    colour: BLACK,
    shift: 0.0,
};

const OUTCOMES: [Outcome; 4] = [
    Outcome {
        name: "decoded",
        count: |tally| tally.decoded,
        colour: RGBColor(0, 114, 178),
        shift: -0.06,
    },
    Outcome {
        name: "failed",
        count: |tally| tally.failed,
        colour: RGBColor(230, 159, 0),
        shift: 0.06,
    },
    Outcome {
        name: "wrong",
        count: |tally| tally.wrong,
        colour: RGBColor(204, 121, 167),
        shift: 0.12,
    },
    NOT_DECODED,
];

impl Outcome {
    fn rates(&self, results: &[(usize, Tally)]) -> Vec<(f64, Rate)> {
        let rate = |(rank, tally): &(usize, Tally)| {
            (*rank as f64 + self.shift, tally.rate((self.count)(tally)))
        };
        results.iter().map(rate).collect()
    }
}

pub struct Picture {
    path: PathBuf,
    file: File,
}

impl Picture {
    pub fn create(path: &Path) -> Result<Self, Failure> {
        if path
            .extension()
            .is_some_and(|extension| !extension.eq_ignore_ascii_case("svg"))
        {
            return Err(refuse(
                path,
                &"the picture is SVG, so its name must end in .svg",
            ));
        }
        let file = File::create(path).map_err(|error| refuse(path, &error))?;
        Ok(Self {
            path: path.into(),
            file,
        })
    }

    /// `results` has consecutive ranks, and at least one.
    pub fn draw(mut self, title: &str, results: &[(usize, Tally)]) -> Result<(), Failure> {
        let mut svg = String::new();
        draw(&mut svg, title, results).map_err(|error| refuse(&self.path, &error))?;
        (self.file.write_all(svg.as_bytes())).map_err(|error| refuse(&self.path, &error))
    }
}

fn refuse(path: &Path, cause: &dyn Display) -> Failure {
    Failure::Usage(format!("--plot {}: {cause}", path.display()))
}

fn draw(svg: &mut String, title: &str, results: &[(usize, Tally)]) -> Result<(), Box<dyn Error>> {
    let (first, last) = (results[0].0 as f64, results[results.len() - 1].0 as f64);
    // Low enough for the interval of a single event.
    let floor = 0.1 / results[0].1.trials() as f64;
    let area = SVGBackend::with_string(svg, (960, 520)).into_drawing_area();
    area.fill(&WHITE)?;
    let (left, legend) = area.split_horizontally(760);
    let mut chart = ChartBuilder::on(&left)
        .caption(title, ("sans-serif", 20))
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(68)
        .build_cartesian_2d(first - 0.5..last + 0.5, (floor..1.5).log_scale())?;
    let whole = |rank: &f64| {
        if rank.fract() == 0.0 {
            format!("{}", rank.abs())
        } else {
            String::new()
        }
    };
    chart
        .configure_mesh()
        .disable_x_mesh()
        .light_line_style(BLACK.mix(0.04))
        .x_labels(results.len().clamp(2, 20))
        .x_label_formatter(&whole)
        .y_label_formatter(&|rate| {
            if *rate == 1.0 {
                "1".into()
            } else {
                format!("{rate:.0e}")
            }
        })
        .x_desc("rank of the error")
        .y_desc("rate, with its 95% interval")
        .label_style(("sans-serif", 15))
        .draw()?;

    for outcome in OUTCOMES {
        draw_rates(&mut chart, &outcome.rates(results), outcome.colour)?;
    }
    // A rate of 0 has no place on this scale, but its upper bound has.
    let rates = NOT_DECODED.rates(results);
    let unseen = rates.iter().filter(|(_, rate)| rate.observed == 0.0);
    chart.draw_series(unseen.map(|&(rank, rate)| EmptyElement::at((rank, rate.high)) + bound()))?;
    draw_legend(&legend)?;
    Ok(area.present()?)
}

fn draw_rates(
    chart: &mut Chart<'_, '_>,
    rates: &[(f64, Rate)],
    colour: RGBColor,
) -> Result<(), Box<dyn Error>> {
    for run in rates.split(|(_, rate)| rate.observed == 0.0) {
        let points = run.iter().map(|&(rank, rate)| (rank, rate.observed));
        chart.draw_series(LineSeries::new(points, colour.stroke_width(2)))?;
        chart.draw_series(run.iter().map(|&(rank, rate)| {
            ErrorBar::new_vertical(rank, rate.low, rate.observed, rate.high, colour.filled(), 8)
        }))?;
    }
    Ok(())
}

/// A triangle that points down from an upper bound.
fn bound() -> PathElement<(i32, i32)> {
    PathElement::new(
        [(0, 0), (7, 0), (0, 12), (-7, 0), (0, 0)],
        BLACK.stroke_width(2),
    )
}

/// It stands beside the chart, where it hides no point.
fn draw_legend(area: &DrawingArea<SVGBackend<'_>, Shift>) -> Result<(), Box<dyn Error>> {
    let label = |text: &'static str, down: i32| Text::new(text, (20, down - 6), ("sans-serif", 15));
    let row = |number: i32| EmptyElement::at((12, 64 + 26 * number));
    for (number, outcome) in (0..).zip(OUTCOMES) {
        let key = PathElement::new([(-10, 0), (10, 0)], outcome.colour.stroke_width(3));
        area.draw(&(row(number) + key + label(outcome.name, 0)))?;
    }
    let explanation = row(4) + bound() + label("its upper bound, where", 6);
    Ok(area.draw(&(explanation + label("every word was decoded", 24)))?)
}
