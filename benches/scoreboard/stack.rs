//! Stack use, found by painting the stack and reading back what a call overwrote. Linux only.

use std::fs::File;
use std::hint::black_box;
use std::io::{self, Read, Seek, SeekFrom};

use rank_metric::subtle::Choice;
use rank_metric::{FiniteField, Gf2};

use crate::unique::at_full_radius;
use crate::{Board, Figure};

const PAINTED: usize = 1 << 20;
const PAINT: u8 = 0xa5;

pub fn rows(board: &Board) {
    board.row("stack-2^16-16-8", || decode::<Gf2<16>>(16, 8));
    board.row("stack-2^43-43-3", || decode::<Gf2<43>>(43, 3));
    board.row("stack-2^127-113-3", || decode::<Gf2<127>>(113, 3));
    board.row("stack-2^229-227-3", || decode::<Gf2<229>>(227, 3));
    board.row("stack-2^256-256-128", || decode::<Gf2<256>>(256, 128));
    board.row("stack-batch-2^16-16-8", || {
        let load = at_full_radius::<Gf2<16>>(16, 8, 256);
        let (mut messages, mut decoded) = (vec![Gf2::ZERO; 256 * 8], vec![Choice::from(0); 256]);
        let figure = kibibytes(&mut || {
            load.code
                .decode_batch(&load.words, &mut messages, &mut decoded)
                .unwrap()
        });
        assert!(messages == load.messages);
        figure
    });
}

fn decode<F: FiniteField>(n: usize, k: usize) -> Figure {
    let load = at_full_radius::<F>(n, k, 1);
    kibibytes(&mut || assert!(load.code.decode(&load.words).unwrap().unwrap() == load.messages))
}

fn kibibytes(call: &mut dyn FnMut()) -> Figure {
    match depth(call) {
        Ok(bytes) => (bytes as f64 / 1024.0, "KiB".into()),
        Err(error) => (
            f64::NAN,
            format!("cannot read this process's stack: {error}"),
        ),
    }
}

fn depth(call: &mut dyn FnMut()) -> io::Result<usize> {
    let (mut memory, mut stack) = (File::open("/proc/self/mem")?, vec![0; PAINTED]);
    let bottom = paint();
    black_box(call)();
    memory.seek(SeekFrom::Start(bottom as u64))?;
    memory.read_exact(&mut stack)?;
    Ok(PAINTED - stack.iter().take_while(|&&byte| byte == PAINT).count())
}

/// The lowest painted address.
#[inline(never)]
fn paint() -> usize {
    let mut area = [PAINT; PAINTED];
    black_box(&mut area).as_ptr().addr()
}
