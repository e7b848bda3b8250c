//! The functions of this program, read from its own machine code.

use std::collections::BTreeSet;
use std::fs::File;
use std::os::unix::fs::FileExt;
use std::process::Command;

use iced_x86::{CpuidFeature, Decoder, DecoderOptions, EncodingKind, Instruction};

/// The instructions that valgrind cannot run. The library uses GFNI only beside AVX-512.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Set {
    Vpclmulqdq,
    Avx512,
}

impl Set {
    fn of(instruction: &Instruction) -> Option<Self> {
        let needs = |feature| instruction.cpuid_features().contains(&feature);
        if instruction.encoding() == EncodingKind::EVEX || needs(CpuidFeature::GFNI) {
            Some(Self::Avx512)
        } else {
            needs(CpuidFeature::VPCLMULQDQ).then_some(Self::Vpclmulqdq)
        }
    }
}

/// A function that has such instructions, at these `places`.
pub struct Kernel<'a> {
    pub name: &'a str,
    pub start: u64,
    pub set: Set,
    pub places: BTreeSet<u64>,
}

struct Function {
    name: String,
    start: u64,
    size: u64,
}

pub struct Program {
    functions: Vec<Function>,
    /// Where `cpufeatures` keeps each answer to the library's questions, with 1 for yes.
    pub answers: Vec<u64>,
    /// What the loader added to the addresses in the file.
    base: u64,
}

impl Program {
    pub fn read() -> Self {
        let symbols = Command::new("nm")
            .args(["--demangle", "--print-size"])
            .arg(std::env::current_exe().unwrap())
            .output()
            .expect("binutils is installed");
        let hex = |text| u64::from_str_radix(text, 16).ok();
        let symbols = String::from_utf8(symbols.stdout).unwrap();
        let functions: Vec<_> = (symbols.lines())
            .filter_map(|line| match line.splitn(4, ' ').collect::<Vec<_>>()[..] {
                [start, size, "t" | "T", name] => Some(Function {
                    name: name.into(),
                    start: hex(start)?,
                    size: hex(size)?,
                }),
                _ => None,
            })
            .collect();
        let main = functions.iter().find(|f| f.name == "steps::main").unwrap();
        let base = crate::main as *const () as u64 - main.start;
        let answers = (symbols.lines())
            .filter(|line| line.contains("::x86_64::has_") && line.contains("::STORAGE"))
            .filter_map(|line| Some(base + hex(line.split(' ').next()?)?))
            .collect();
        Self {
            functions,
            answers,
            base,
        }
    }

    /// The address as `objdump` has it, and its function.
    pub fn locate(&self, place: u64) -> String {
        let address = place.wrapping_sub(self.base);
        match (self.functions.iter()).find(|f| (f.start..f.start + f.size).contains(&address)) {
            Some(function) => format!("{address:#x} in {}", function.name),
            None => format!("{place:#x} in a shared library"),
        }
    }

    pub fn kernels(&self) -> impl Iterator<Item = Kernel<'_>> {
        let memory = File::open("/proc/self/mem").unwrap();
        // No CPU has these instructions and needs the portable multiplier.
        let is_ours = |Function { name, .. }: &&Function| {
            name.contains("rank_metric::") && !name.contains("::portable::")
        };
        self.functions
            .iter()
            .filter(is_ours)
            .filter_map(move |function| {
                let (start, mut code) =
                    (self.base + function.start, vec![0; function.size as usize]);
                memory.read_exact_at(&mut code, start).unwrap();
                let (sets, places): (Vec<_>, _) =
                    Decoder::with_ip(64, &code, start, DecoderOptions::NONE)
                        .into_iter()
                        .filter_map(|instruction| Some((Set::of(&instruction)?, instruction.ip())))
                        .unzip();
                let (name, set) = (&function.name, sets.into_iter().max()?);
                Some(Kernel {
                    name,
                    start,
                    set,
                    places,
                })
            })
    }
}
