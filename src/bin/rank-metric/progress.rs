//! A progress bar on standard error, if that is a terminal and the search is not over at once.

use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rank_metric::code::Progress;

const PATIENCE: Duration = Duration::from_millis(200);

pub struct Bar {
    start: Instant,
    bar: OnceLock<ProgressBar>,
}

impl Bar {
    pub fn new() -> Self {
        Self {
            start: Instant::now(),
            bar: OnceLock::new(),
        }
    }

    pub fn update(&self, progress: Progress) -> ControlFlow<()> {
        if self.start.elapsed() >= PATIENCE {
            let bar = self.bar.get_or_init(|| {
                let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%, {eta} left");
                let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
                ProgressBar::new(progress.total)
                    .with_style(style)
                    .with_finish(ProgressFinish::AndClear)
            });
            if progress.done == 0 {
                bar.reset();
            }
            let Progress {
                radius,
                search,
                found,
                done,
                total,
                ..
            } = progress;
            bar.set_length(total);
            bar.set_position(done);
            bar.set_message(format!("radius {radius} by {search}, {found} found"));
        }
        ControlFlow::Continue(())
    }
}
