//! The exported names, and every access to the caller's memory.
//!
//! Each function trusts what the header asks: a pointer that is not null leads to as much memory as
//! the other arguments say, and no other thread writes there.

#![allow(unsafe_code)]

use core::ffi::{c_char, c_int};
use core::ops::Range;
use core::ptr::dangling_mut;
use core::slice;

use rank_metric::__private::on_stack;
use rank_metric::FiniteField;
use rank_metric::field::{Fp, Gf, Modulus, Untrimmed};

use crate::matrices;
use crate::operation::{Operation, with_modulus};
use crate::refusal::{MAX_LENGTH, MAX_STRIDE, Refusal, describe, status};

/// Declares each modulus, which stops the build if it is reducible, and exports its field.
macro_rules! fields {
    ($($name:ident [$degree:literal $(, $exponent:literal)*])*) => {
        #[allow(non_camel_case_types, reason = "errors then show the name that the user wrote")]
        mod moduli {
            use rank_metric::field::Fp;

            $(rank_metric::modulus! {
                pub struct $name: Fp<2> = powers [$degree, $($exponent,)* 0];
            })*
        }
        $(
            #[unsafe(no_mangle)]
            static $name: Field = Field {
                degree: $degree,
                run: run::<moduli::$name>,
                name: FieldName::$name,
            };
        )*

        #[allow(non_camel_case_types, reason = "a macro cannot change their case")]
        #[derive(Clone, Copy)]
        enum FieldName {
            $($name,)*
        }

        /// No [`Field`] points to these, so a program that multiplies no matrices links none of them.
        fn matrix_product(field: FieldName) -> MatrixProduct {
            match field {
                $(FieldName::$name => matrices::multiply::<moduli::$name>,)*
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/fields.rs"));

/// The header's `rm_field`. A program that names one links its code, and no other field's.
struct Field {
    degree: usize,
    run: unsafe fn(Operation<'_>, usize, &[Buffer; 3]) -> c_int,
    name: FieldName,
}

type MatrixProduct = fn(usize, &mut [u64], [&[u64]; 2], [usize; 3]);

/// The header's `rm_code`.
#[repr(C)]
#[derive(Clone, Copy)]
struct Code {
    field: *const Field,
    stride: usize,
    points: *const u64,
    point_count: usize,
    n: usize,
    k: usize,
}

/// Elements in the caller's memory, at an address that is aligned and not null.
#[derive(Clone, Copy)]
struct Buffer {
    start: *mut u64,
    len: usize,
}

impl Buffer {
    const EMPTY: Self = Self {
        start: dangling_mut(),
        len: 0,
    };

    fn new(start: *const u64, len: usize) -> Result<Self, Refusal> {
        let start = start.cast_mut();
        check(start).map(|()| Self { start, len })
    }

    /// The address of element `j`, or of the end.
    fn at(self, j: usize, stride: usize) -> *mut u64 {
        self.start.wrapping_add(j * stride)
    }

    fn addresses(self, stride: usize) -> Range<usize> {
        self.start.addr()..self.at(self.len, stride).addr()
    }

    fn overlaps(self, stride: usize, other: Range<usize>) -> bool {
        let own = self.addresses(stride);
        own.start.max(other.start) < own.end.min(other.end)
    }

    /// # Safety
    /// Both strides hold an element. These may be read, and as many written to `target`.
    unsafe fn copy_to<P: Modulus>(self, stride: usize, target: Self, target_stride: usize) {
        for j in 0..self.len {
            let (from, to) = (self.at(j, stride), target.at(j, target_stride));
            // SAFETY: the caller promises it.
            unsafe {
                to.cast::<Element<P>>()
                    .write(from.cast::<Element<P>>().read())
            };
        }
    }
}

fn check<T>(pointer: *const T) -> Result<(), Refusal> {
    Refusal::Pointer.unless(!pointer.is_null() && pointer.is_aligned())
}

/// An element is its limbs and nothing else, and any bits are valid.
type Element<P> = Gf<P, Untrimmed>;

/// Runs `operation` in the field of `P`.
///
/// # Safety
/// The `stride` holds an element, the two inputs may be read, and the output may be written.
#[inline(never)]
unsafe fn run<P: Modulus<Base = Fp<2>>>(
    operation: Operation<'_>,
    stride: usize,
    buffers: &[Buffer; 3],
) -> c_int {
    const {
        assert!(size_of::<Element<P>>() == 8 * Element::<P>::LIMBS);
        assert!(align_of::<Element<P>>() == align_of::<u64>());
    }
    let [first, second, output] = *buffers;
    let overlaps = |read| output.overlaps(stride, read);
    let is_shared = overlaps(first.addresses(stride))
        || overlaps(second.addresses(stride))
        || matches!(operation, Operation::Combine(bits)
            if overlaps(bits.as_ptr().addr()..bits.as_ptr().addr() + bits.len()));
    if stride > Element::<P>::LIMBS || is_shared {
        // SAFETY: it asks the same.
        return unsafe { run_on_copies::<P>(operation, stride, buffers) };
    }
    // SAFETY: at this stride each buffer is an array of elements, and the output is apart.
    unsafe {
        let inputs =
            [first, second].map(|input| slice::from_raw_parts(input.start.cast(), input.len));
        operation.run::<Element<P>>(
            inputs,
            slice::from_raw_parts_mut(output.start.cast(), output.len),
        )
    }
}

/// [`run`] on copies on the stack, which are wiped afterwards. It reads all inputs before it writes.
///
/// # Safety
/// As for `run`.
#[inline(never)]
unsafe fn run_on_copies<P: Modulus<Base = Fp<2>>>(
    operation: Operation<'_>,
    stride: usize,
    &[first, second, output]: &[Buffer; 3],
) -> c_int {
    let (limbs, mut status) = (Element::<P>::LIMBS, 0);
    let total = first.len + second.len + output.len;
    on_stack::<Element<P>, { 3 * MAX_LENGTH }>(total, &mut |scratch| {
        let mut start = scratch.as_mut_ptr().cast::<u64>();
        let copies = [first, second, output].map(|Buffer { len, .. }| {
            let copy = Buffer { start, len };
            start = copy.at(len, limbs);
            copy
        });
        // SAFETY: the copies lie side by side in `scratch`, and the rest is the caller's promise.
        unsafe {
            first.copy_to::<P>(stride, copies[0], limbs);
            second.copy_to::<P>(stride, copies[1], limbs);
            status = run::<P>(operation, limbs, &copies);
            output.start.write_bytes(0, output.len * stride);
            copies[2].copy_to::<P>(limbs, output, stride);
        }
    });
    status
}

/// The field, if it takes this `stride` and this length.
///
/// # Safety
/// Unless `field` is refused, it is one of the exported statics.
unsafe fn read_field(
    field: *const Field,
    stride: usize,
    n: usize,
) -> Result<&'static Field, Refusal> {
    check(field)?;
    // SAFETY: the caller promises it.
    let field = unsafe { &*field };
    Refusal::Stride.unless((field.degree.div_ceil(64)..=MAX_STRIDE).contains(&stride))?;
    Refusal::Length.unless(n <= MAX_LENGTH)?;
    Ok(field)
}

/// A copy of `code` if its sizes are right, with its field and its points.
///
/// # Safety
/// Unless `code` is refused, it is as the header describes it.
unsafe fn read_code(code: *const Code) -> Result<(Code, &'static Field, Buffer), Refusal> {
    check(code)?;
    // SAFETY: the caller promises it.
    let code = unsafe { code.read() };
    // SAFETY: that promise covers the field.
    let field = unsafe { read_field(code.field, code.stride, code.n)? };
    Refusal::PointCount.unless(code.point_count <= code.n)?;
    Refusal::Dimension.unless((1..=code.n.min(field.degree)).contains(&code.k))?;
    Ok((code, field, Buffer::new(code.points, code.point_count)?))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rm_encode(
    code: *const Code,
    codeword: *mut u64,
    message: *const u64,
) -> c_int {
    // SAFETY: the header asks this of the caller, and the stride is checked.
    status(|| unsafe {
        let (Code { stride, n, k, .. }, field, points) = read_code(code)?;
        let buffers = [points, Buffer::new(message, k)?, Buffer::new(codeword, n)?];
        Ok((field.run)(Operation::Encode, stride, &buffers))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rm_decode(code: *const Code, message: *mut u64, word: *const u64) -> c_int {
    // SAFETY: the header asks this of the caller, and the stride is checked.
    status(|| unsafe {
        let (Code { stride, n, k, .. }, field, points) = read_code(code)?;
        let buffers = [points, Buffer::new(word, n)?, Buffer::new(message, k)?];
        Ok((field.run)(Operation::Decode, stride, &buffers))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rm_rank(
    field: *const Field,
    stride: usize,
    word: *const u64,
    n: usize,
) -> c_int {
    // SAFETY: the header asks this of the caller, and the stride is checked.
    status(|| unsafe {
        let field = read_field(field, stride, n)?;
        let buffers = [Buffer::new(word, n)?, Buffer::EMPTY, Buffer::EMPTY];
        Ok((field.run)(Operation::Rank, stride, &buffers))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rm_multiply_modulo(
    field: *const Field,
    stride: usize,
    product: *mut u64,
    a: *const u64,
    b: *const u64,
    n: usize,
    exponents: *const u32,
    exponent_count: usize,
) -> c_int {
    // SAFETY: the header asks this of the caller, and the stride is checked. The exponents are
    // all read before the product is touched.
    status(|| unsafe {
        let field = read_field(field, stride, n)?;
        let buffers = [
            Buffer::new(a, n)?,
            Buffer::new(b, n)?,
            Buffer::new(product, n)?,
        ];
        check(exponents)?;
        Refusal::Modulus.unless(exponent_count <= n + 1)?;
        let exponents = (0..exponent_count).map(|i| exponents.add(i).read());
        Ok(with_modulus(n, exponents, |modulus| {
            (field.run)(Operation::Multiply(modulus), stride, &buffers)
        }))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rm_multiply_matrices(
    field: *const Field,
    stride: usize,
    product: *mut u64,
    a: *const u64,
    b: *const u64,
    rows: usize,
    inner: usize,
    columns: usize,
) -> c_int {
    let matrix = |start, len: usize| {
        // Only on a 32-bit machine can a matrix within the limits be too large for memory.
        Refusal::Length.unless(len.saturating_mul(8 * stride) <= isize::MAX as usize)?;
        Buffer::new(start, len)
    };
    // SAFETY: the header asks this of the caller, the stride is checked, and the product is apart.
    status(|| unsafe {
        let field = read_field(field, stride, rows.max(inner).max(columns))?;
        let factors = [matrix(a, rows * inner)?, matrix(b, inner * columns)?];
        let product = matrix(product, rows * columns)?;
        for factor in factors {
            Refusal::Overlap.unless(!product.overlaps(stride, factor.addresses(stride)))?;
        }
        matrix_product(field.name)(
            stride,
            slice::from_raw_parts_mut(product.start, product.len * stride),
            factors.map(|factor| slice::from_raw_parts(factor.start, factor.len * stride)),
            [rows, inner, columns],
        );
        Ok(1)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rm_combine(
    field: *const Field,
    stride: usize,
    word: *mut u64,
    n: usize,
    support: *const u64,
    t: usize,
    bits: *const u8,
) -> c_int {
    // SAFETY: the header asks this of the caller, and the stride is checked. A cell is laid out as
    // its byte, and none is written through.
    status(|| unsafe {
        let field = read_field(field, stride, n.max(t))?;
        let buffers = [
            Buffer::new(support, t)?,
            Buffer::EMPTY,
            Buffer::new(word, n)?,
        ];
        check(bits)?;
        let bits = slice::from_raw_parts(bits.cast(), (n * t).div_ceil(8));
        Ok((field.run)(Operation::Combine(bits), stride, &buffers))
    })
}

#[unsafe(no_mangle)]
extern "C" fn rm_strerror(status: c_int) -> *const c_char {
    describe(status).as_ptr()
}

unsafe extern "C" {
    safe fn abort() -> !;
}

/// No argument leads here, but the language wants one.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

/// The precompiled `core` names this for unwinding, which never starts. The Makefile hides it.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
