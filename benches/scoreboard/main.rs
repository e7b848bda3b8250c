//! Every figure of docs/performance.md, as `name figure` and then a remark.
//!
//! Arguments select the rows whose names contain them.

mod algebra;
#[path = "../common/mod.rs"]
mod common;
mod general;
mod growth;
mod list;
mod network;
mod stack;
#[path = "../../src/field/backend/arch/probes/throughput.rs"]
mod throughput;
mod timing;
mod unique;

use rayon::{ThreadPool, ThreadPoolBuilder};

/// A figure, and what it was computed from.
type Figure = (f64, String);

struct Board {
    filters: Vec<String>,
}

impl Board {
    fn wants(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }

    fn row(&self, name: &str, measure: impl FnOnce() -> Figure) {
        if self.wants(name) {
            let (figure, remark) = measure();
            println!("{name:34} {:>9}  {remark}", timing::figure(figure));
        }
    }
}

fn pool(threads: usize) -> ThreadPool {
    ThreadPoolBuilder::new()
        .num_threads(threads)
        .stack_size(8 << 20)
        .build()
        .unwrap()
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let board = Board {
        filters: arguments
            .iter()
            .filter(|argument| !argument.starts_with('-'))
            .cloned()
            .collect(),
    };
    pool(1).install(|| {
        unique::rows(&board);
        general::rows(&board);
        network::rows(&board);
        algebra::rows(&board);
        list::rows(&board);
        growth::rows(&board);
        stack::rows(&board);
    });
    list::threads_row(&board);
}
