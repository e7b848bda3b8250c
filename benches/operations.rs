//! Criterion benchmarks of field operations, both basis algorithms and decoding.

mod common;

use std::hint::black_box;

use criterion::Criterion;
use rank_metric::field::{Gf3, Gf256, Polynomial};
use rank_metric::{FiniteField, Gf2, rank};

use self::common::{Workload, seeded};

fn field<F: FiniteField>(criterion: &mut Criterion, name: &str) {
    let mut rng = seeded();
    let (a, b) = (F::random(&mut rng), F::random(&mut rng));
    let mut group = criterion.benchmark_group(name);
    group.bench_function("add", |bencher| {
        bencher.iter(|| black_box(a) + black_box(b))
    });
    group.bench_function("multiply", |bencher| {
        bencher.iter(|| black_box(a) * black_box(b))
    });
    group.bench_function("invert", |bencher| bencher.iter(|| black_box(a).invert()));
    group.bench_function("frobenius", |bencher| {
        bencher.iter(|| black_box(a).frobenius(1))
    });
}

fn code<F: FiniteField>(criterion: &mut Criterion, name: &str, n: usize, k: usize) {
    let load = Workload::<F>::new(n, k, 1, (n - k) / 2);
    let (code, (word, message)) = (&load.code, load.cases().next().unwrap());
    let module = code.interpolation_module(word).unwrap();
    assert_eq!(code.decode_vartime(word).unwrap(), message);
    let mut group = criterion.benchmark_group(format!("{name} [{n}, {k}]"));
    group.bench_function("weight", |bencher| {
        bencher.iter(|| rank::weight(black_box(word)))
    });
    group.bench_function("encode", |bencher| {
        bencher.iter(|| code.encode(black_box(message)))
    });
    group.bench_function("decode", |bencher| {
        bencher.iter(|| code.decode(black_box(word)))
    });
    group.bench_function("algorithm 2", |bencher| {
        bencher.iter(|| black_box(&module).euclid_basis())
    });
    group.bench_function("algorithm 3", |bencher| {
        bencher.iter(|| black_box(&module).iterative_basis())
    });
}

fn operations(criterion: &mut Criterion) {
    field::<Gf2<16>>(criterion, "2^16 normal");
    field::<Gf2<16, Polynomial>>(criterion, "2^16 polynomial");
    field::<Gf2<127>>(criterion, "2^127 normal");
    field::<Gf2<127, Polynomial>>(criterion, "2^127 polynomial");
    field::<Gf3<20, Polynomial>>(criterion, "3^20 polynomial");
    field::<Gf256<16, Polynomial>>(criterion, "256^16 polynomial");
    code::<Gf2<16>>(criterion, "2^16", 16, 8);
    code::<Gf2<127>>(criterion, "2^127", 113, 3);
    code::<Gf3<20>>(criterion, "3^20", 16, 8);
    code::<Gf256<16>>(criterion, "256^16", 16, 8);
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    operations(&mut criterion);
    criterion.final_summary();
}
