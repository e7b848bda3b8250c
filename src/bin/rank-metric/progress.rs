//! A progress bar on standard error, if that is a terminal and the work is not over at once.

use std::fmt;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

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

    /// Takes it off the terminal, before anything else is printed.
    pub fn clear(&self) {
        if let Some(bar) = self.bar.get() {
            bar.finish_and_clear();
        }
    }

    pub fn update(&self, done: u64, total: u64, message: fmt::Arguments<'_>) {
        if self.start.elapsed() < PATIENCE {
            return;
        }
        let bar = self.bar.get_or_init(|| {
            let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%, {eta} left");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
            ProgressBar::new(total)
                .with_style(style)
                .with_finish(ProgressFinish::AndClear)
        });
        if done == 0 {
            bar.reset();
        }
        bar.set_length(total);
        bar.set_position(done);
        bar.set_message(message.to_string());
    }
}
