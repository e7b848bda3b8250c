//! The rates of an experiment, as an SVG picture.

use std::error::Error;
use std::fmt::Display;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use plotters::prelude::*;

use crate::failure::Failure;
use rank_metric::dynamic::{Rate, Tally};

/// The name, the count and the colour of each outcome. The colours suit colour-blind readers.
type Outcome = (&'static str, fn(&Tally) -> u64, RGBColor);

const OUTCOMES: [Outcome; 3] = [
    ("decoded", |tally| tally.decoded, RGBColor(0, 114, 178)),
    ("failed", |tally| tally.failed, RGBColor(230, 159, 0)),
    ("wrong", |tally| tally.wrong, RGBColor(204, 121, 167)),
];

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
    let area = SVGBackend::with_string(svg, (800, 520)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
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
        .y_desc("rate, with its 95% interval (0 is not drawn)")
        .label_style(("sans-serif", 15))
        .draw()?;

    for (name, count, colour) in OUTCOMES {
        let rates: Vec<(f64, Rate)> = (results.iter())
            .map(|(rank, tally)| (*rank as f64, tally.rate(count(tally))))
            .collect();
        for run in rates.split(|(_, rate)| rate.observed == 0.0) {
            let points = run.iter().map(|(rank, rate)| (*rank, rate.observed));
            chart.draw_series(LineSeries::new(points, colour.stroke_width(2)))?;
        }
        let seen = rates.iter().filter(|(_, rate)| rate.observed > 0.0);
        let bars = seen.map(|(rank, rate)| {
            ErrorBar::new_vertical(
                *rank,
                rate.low,
                rate.observed,
                rate.high,
                colour.filled(),
                8,
            )
        });
        let key = move |(x, y): (i32, i32)| {
            PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(3))
        };
        chart.draw_series(bars)?.label(name).legend(key);
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerLeft)
        .background_style(WHITE)
        .border_style(BLACK.mix(0.3))
        .label_font(("sans-serif", 15))
        .draw()?;
    Ok(area.present()?)
}
