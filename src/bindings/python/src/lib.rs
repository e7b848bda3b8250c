//! `rank_metric._native`: the library on flat arrays of limbs.
//!
//! The Python package beside it owns the shapes, and checks them before it calls. `_native.pyi`
//! lists what is here, and `calls.rs` says how each call reaches the library.

mod arithmetic;
mod batch;
mod calls;
mod code;
mod errors;
mod field;
mod formats;
mod kernel_memory;
mod limbs;
mod linalg;
mod memory;
mod modules;
mod rank;
mod searches;
mod skew;
mod threads;
mod watch;

// Forks and the exit are safe only with the GIL, so a free-threaded Python must turn it on.
#[pyo3::pymodule(gil_used = true)]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        arithmetic::{combine, frobenius, invert, norm, power, total, trace},
        code::Code,
        field::{Field, read_name},
        formats::{from_coordinates, from_integers, from_text},
        formats::{to_coordinates, to_integers, to_text},
        linalg::{determinant, echelon_form, inverse, matrix_rank, multiply},
        linalg::{random_matrices, right_kernel, solve},
        modules::{coefficients, interpolate, popov_form, roots},
        rank::{ball_size, gilbert_varshamov_distance, sphere_size},
        rank::{multiply_modulo, random, random_of_rank, random_with_supports, support, weight},
        searches::{Query, failure_interval, list_costs, list_decode, simulate},
        skew::{evaluate, factor, is_irreducible, moore_matrix, power_modulo, skew},
    };

    #[pymodule_export]
    #[expect(non_upper_case_globals, reason = "it is Python's name")]
    const __version__: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        let hook = wrap_pyfunction!(crate::watch::at_exit, module)?;
        let atexit = module.py().import("atexit")?;
        atexit.call_method1("register", (hook,)).map(drop)
    }
}
