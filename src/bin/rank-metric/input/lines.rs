//! Lines of bounded length from bytes in UTF-8, or in UTF-16 with a byte-order mark.

use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::path::Path;

use crate::failure::{Failure, Flaw, Origin};

/// The longest line, in bytes of the input, unless another limit is set.
pub const MAX_LINE: usize = 1 << 20;

const BUFFER: usize = 1 << 18;

/// Called before each read that could wait.
type Idle<'a> = dyn FnMut() -> Result<(), Failure> + 'a;

#[derive(Clone, Copy)]
enum Encoding {
    Undecided,
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

pub struct Lines {
    source: BufReader<Box<dyn Read>>,
    name: String,
    encoding: Encoding,
    limit: usize,
    number: u64,
    after_carriage_return: bool,
    has_ended: bool,
}

impl Lines {
    pub fn new(source: Box<dyn Read>, name: String) -> Self {
        let source = BufReader::with_capacity(BUFFER, source);
        Self {
            source,
            name,
            encoding: Encoding::Undecided,
            limit: MAX_LINE,
            number: 0,
            after_carriage_return: false,
            has_ended: false,
        }
    }

    /// The file at `path`, or standard input if that is none or `-`.
    pub fn open(path: Option<&Path>) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return Ok(Self::new(Box::new(io::stdin()), "standard input".into()));
        };
        let name = path.display().to_string();
        match File::open(path) {
            Ok(file) => Ok(Self::new(Box::new(file), name)),
            Err(error) => Err(Failure::Unreadable { name, error }),
        }
    }

    pub fn with_limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The next line without its LF, CRLF or CR. Damaged characters become U+FFFD, which is an
    /// error anywhere but in a comment.
    pub fn next(&mut self, idle: &mut Idle<'_>) -> Result<Option<(Origin, String)>, Failure> {
        self.number += 1;
        let mut units: Vec<u16> = Vec::new();
        loop {
            self.take_plain_bytes(&mut units);
            let Some(unit) = self.unit(idle)? else {
                return Ok(
                    (!units.is_empty()).then(|| (Origin::Line(self.number), self.decode(&units)))
                );
            };
            match (
                unit,
                std::mem::replace(&mut self.after_carriage_return, unit == 0x0d),
            ) {
                (0x0a, true) => {}
                (0x0a | 0x0d, _) => {
                    return Ok(Some((Origin::Line(self.number), self.decode(&units))));
                }
                _ if units.len() * self.unit_bytes() < self.limit => units.push(unit),
                _ => {
                    let start = self.decode(&units);
                    let flaw = Flaw::new(
                        &start,
                        start.len(),
                        format!(
                            "the line is too long: the limit is {} MiB",
                            self.limit >> 20
                        ),
                    );
                    return Err(flaw.at(Origin::Line(self.number)));
                }
            }
        }
    }

    /// Moves to `units` the UTF-8 that has arrived and neither ends the line nor passes the limit.
    fn take_plain_bytes(&mut self, units: &mut Vec<u16>) {
        if matches!(self.encoding, Encoding::Utf8) && !self.after_carriage_return {
            let bytes = self.source.buffer();
            let end = bytes.iter().position(|byte| b"\r\n".contains(byte));
            let count = end.unwrap_or(bytes.len()).min(self.limit - units.len());
            units.extend(bytes[..count].iter().map(|&byte| u16::from(byte)));
            self.source.consume(count);
        }
    }

    fn unit_bytes(&self) -> usize {
        if matches!(self.encoding, Encoding::Utf16(_)) {
            2
        } else {
            1
        }
    }

    fn decode(&self, units: &[u16]) -> String {
        let text = match self.encoding {
            Encoding::Utf16(_) => String::from_utf16_lossy(units),
            _ => {
                String::from_utf8_lossy(&units.iter().map(|&unit| unit as u8).collect::<Vec<u8>>())
                    .into_owned()
            }
        };
        // An editor gives the byte-order mark no column.
        text.strip_prefix('\u{feff}')
            .map(String::from)
            .unwrap_or(text)
    }

    fn unit(&mut self, idle: &mut Idle<'_>) -> Result<Option<u16>, Failure> {
        let Some(first) = self.byte(idle)? else {
            return Ok(None);
        };
        match (self.encoding, first) {
            (Encoding::Undecided, 0xfe | 0xff) => {
                self.encoding = match [Some(first), self.byte(idle)?] {
                    [Some(0xff), Some(0xfe)] => Encoding::Utf16(u16::from_le_bytes),
                    [Some(0xfe), Some(0xff)] => Encoding::Utf16(u16::from_be_bytes),
                    // No UTF-8 holds this byte, so the line is refused whatever follows.
                    _ => Encoding::Utf8,
                };
                Ok(Some(if self.unit_bytes() == 2 {
                    0xfeff
                } else {
                    first.into()
                }))
            }
            (Encoding::Undecided | Encoding::Utf8, _) => {
                self.encoding = Encoding::Utf8;
                Ok(Some(first.into()))
            }
            (Encoding::Utf16(join), _) => Ok(Some(
                self.byte(idle)?
                    .map_or(0xfffd, |second| join([first, second])),
            )),
        }
    }

    #[inline]
    fn byte(&mut self, idle: &mut Idle<'_>) -> Result<Option<u8>, Failure> {
        while self.source.buffer().is_empty() && !self.has_ended {
            idle()?;
            match self.source.fill_buf() {
                Ok(bytes) => self.has_ended = bytes.is_empty(),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    return Err(Failure::Unreadable {
                        name: self.name.clone(),
                        error,
                    });
                }
            }
        }
        let byte = self.source.buffer().first().copied();
        self.source.consume(byte.map_or(0, |_| 1));
        Ok(byte)
    }
}
