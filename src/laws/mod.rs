//! Property suites for your own fields, rings, modules and orders (feature `proptest`).
//!
//! Each macro declares a `#[test]` that runs one suite. The crate's own tests use the same ones.
//!
//! ```
//! use rank_metric::field::{Fp, Gf};
//! use rank_metric::module::{Row, TermOverPosition};
//! use rank_metric::skew::LinearizedPolynomial;
//!
//! rank_metric::modulus! { struct Quintic: Fp<7> = [4, 1, 0, 0, 0, 1]; }
//! type F = Gf<Quintic>;
//! type R = LinearizedPolynomial<F>;
//!
//! rank_metric::field_laws!(is_a_field: F);
//! rank_metric::ring_laws!(is_a_ring: R);
//! rank_metric::module_laws!(is_a_module: Row<R, 3>, TermOverPosition::new([0, 2, -1]));
//! rank_metric::decoder_laws!(decodes: F);
//! ```
//!
//! To choose the seed or the number of cases, call a [`Suite`] yourself. To test properties of your
//! own, draw their inputs from [`strategies`].

mod decoders;
mod field;
mod general;
mod interpolation;
mod module;
mod ring;
mod roots;
pub mod strategies;
mod suite;

pub use suite::{Suite, Violation};

/// Declares a test that runs [`Suite::field`](crate::laws::Suite::field): `field_laws!(name: F)`.
#[macro_export]
macro_rules! field_laws {
    ($name:ident: $field:ty) => {
        $crate::__law_test!($name, field::<$field>());
    };
}

/// Declares a test that runs [`Suite::ring`](crate::laws::Suite::ring): `ring_laws!(name: R)`.
#[macro_export]
macro_rules! ring_laws {
    ($name:ident: $ring:ty) => {
        $crate::__law_test!($name, ring::<$ring>());
    };
}

/// Declares a test that runs [`Suite::module`](crate::laws::Suite::module):
/// `module_laws!(name: V, order)`.
#[macro_export]
macro_rules! module_laws {
    ($name:ident: $module:ty, $order:expr) => {
        $crate::__law_test!($name, module::<$module, _>($order));
    };
}

/// Declares a test that runs [`Suite::decoders`](crate::laws::Suite::decoders):
/// `decoder_laws!(name: F)`, or `decoder_laws!(name: F, twist 3)` for generalized codes.
#[macro_export]
macro_rules! decoder_laws {
    ($name:ident: $field:ty) => {
        $crate::decoder_laws!($name: $field, twist 1);
    };
    ($name:ident: $field:ty, twist $twist:literal) => {
        $crate::__law_test!($name, decoders::<$field, $twist>());
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __law_test {
    ($name:ident, $($call:tt)*) => {
        #[test]
        fn $name() {
            if let ::core::result::Result::Err(violation) = $crate::laws::Suite::new().$($call)* {
                panic!("{}", violation);
            }
        }
    };
}
