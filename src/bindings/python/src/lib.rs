//! `rank_metric._native`: the library on flat arrays of limbs.
//!
//! The Python package beside it owns the shapes, and checks them before it calls. `_native.pyi`
//! lists what is here.

mod arithmetic;
mod code;
mod errors;
mod field;
mod formats;
mod limbs;
mod linalg;
mod rank;
mod searches;
mod skew;
mod threads;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        arithmetic::{combine, frobenius, invert, norm, power, total, trace},
        code::Code,
        field::{Field, read_name},
        formats::{from_coordinates, from_integers, from_text},
        formats::{to_coordinates, to_integers, to_text},
        linalg::{determinant, echelon_form, inverse, matrix_rank, multiply, right_kernel, solve},
        rank::{ball_size, gilbert_varshamov_distance, sphere_size},
        rank::{multiply_modulo, random, random_of_rank, support, weight},
        searches::{Query, failure_interval, list_costs, list_decode, simulate},
        skew::{evaluate, factor, is_irreducible, moore_matrix, skew},
    };

    #[pymodule_export]
    #[expect(non_upper_case_globals, reason = "it is Python's name")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
