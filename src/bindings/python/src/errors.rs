//! The library's errors as Python's exceptions.

use pyo3::exceptions::{PyMemoryError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;
use rank_metric::code::ListError;
use rank_metric::{Error, dynamic};

pyo3::import_exception!(rank_metric._errors, BudgetError);
pyo3::import_exception!(rank_metric._errors, SingularMatrixError);

pub type Outcome<T> = Result<T, Failure>;

/// An exception. Any thread can make one, without the interpreter.
pub struct Failure(PyErr);

impl Failure {
    pub fn value(cause: impl ToString) -> Self {
        Self(PyValueError::new_err(cause.to_string()))
    }

    pub fn memory(bytes: f64) -> Self {
        let cause = match bytes / f64::from(1 << 20) {
            mebibytes @ ..1024.0 => format!("unable to allocate {mebibytes:.1} MiB"),
            mebibytes => format!("unable to allocate {:.1} GiB", mebibytes / 1024.0),
        };
        Self(PyMemoryError::new_err(cause))
    }

    pub fn division_by_zero() -> Self {
        Self(PyZeroDivisionError::new_err("division by zero"))
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let cause = error.to_string();
        match error {
            Error::DivisionByZero => Self(PyZeroDivisionError::new_err(cause)),
            Error::Singular | Error::NoSolution => Self(SingularMatrixError::new_err(cause)),
            // The library's message counts from 1.
            Error::DependentPoints { index, .. } => Self::value(format!(
                "the points are dependent: points[{index}] is zero or a combination of earlier ones"
            )),
            Error::RepeatedPoint { index, .. } => {
                Self::value(format!("points[{index}] repeats an earlier one"))
            }
            _ => Self::value(cause),
        }
    }
}

impl From<dynamic::Error> for Failure {
    fn from(error: dynamic::Error) -> Self {
        match error {
            dynamic::Error::Library(error) => error.into(),
            dynamic::Error::List(
                ListError::TooManyCandidates { .. } | ListError::ListTooLong { .. },
            ) => Self(BudgetError::new_err(error.to_string())),
            _ => Self::value(error),
        }
    }
}
