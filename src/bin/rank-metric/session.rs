//! A code over one field, behind an interface that is the same for all. Only this file is
//! compiled once for each field.

use rank_metric::code::{Estimate, ListDecoder, ListError};
use rank_metric::field::ParseElementError;
use rank_metric::subtle::Choice;
use rank_metric::{FiniteField, Gabidulin, rank};

use crate::args::{Common, ListOptions};
use crate::failure::{Failure, Origin};
use crate::input;
use crate::output::{Entry, Printer};
use crate::progress::Bar;

#[derive(Clone, Copy)]
pub enum Action<'a> {
    Encode,
    Decode,
    List(&'a ListOptions),
}

pub trait Session {
    /// k and n.
    fn shape(&self) -> (usize, usize);

    /// Appends an element to the words that wait.
    fn push(&mut self, cell: &str) -> Result<(), ParseElementError>;

    /// Does `action` on the words that wait, one for each of `origins`, and forgets them.
    fn answer(
        &mut self,
        action: Action<'_>,
        origins: &[Origin],
        printer: &mut Printer,
    ) -> Result<(), Failure>;

    /// The costs at the radius asked for, or else at each from τ + 1 to n − k.
    fn estimates(&self, options: &ListOptions) -> Vec<(usize, Vec<Estimate>)>;
}

struct OverField<F: FiniteField> {
    code: Gabidulin<F>,
    waiting: Vec<F>,
}

pub fn open<F: FiniteField>(common: &Common) -> Result<Box<dyn Session>, Failure> {
    let code = match &common.points {
        None => Gabidulin::with_length(common.n.unwrap_or(F::DEGREE), common.k)?,
        Some(text) => {
            let mut points: Vec<F> = Vec::new();
            input::read_flag("--points", text, None, &mut |cell| {
                cell.parse().map(|point| points.push(point))
            })?;
            Gabidulin::new(&points, common.k)?
        }
    };
    Ok(Box::new(OverField {
        code,
        waiting: Vec::new(),
    }))
}

impl<F: FiniteField> Session for OverField<F> {
    fn shape(&self) -> (usize, usize) {
        (self.code.dimension(), self.code.length())
    }

    fn push(&mut self, cell: &str) -> Result<(), ParseElementError> {
        cell.parse().map(|element| self.waiting.push(element))
    }

    fn answer(
        &mut self,
        action: Action<'_>,
        origins: &[Origin],
        printer: &mut Printer,
    ) -> Result<(), Failure> {
        let (k, n) = self.shape();
        let waiting = std::mem::take(&mut self.waiting);
        // A line with a flaw may have left some of its elements at the end.
        let first = |length: usize| &waiting[..origins.len() * length];
        match action {
            Action::Encode => {
                for codeword in self.encode(first(k), origins.len())?.chunks(n) {
                    printer.codeword(&codeword)?;
                }
                Ok(())
            }
            Action::Decode => self.decode(first(n), origins, printer),
            Action::List(options) => {
                let mut words = first(n).chunks(n).zip(origins);
                words.try_for_each(|(word, &origin)| self.list(word, origin, options, printer))
            }
        }
    }

    fn estimates(&self, options: &ListOptions) -> Vec<(usize, Vec<Estimate>)> {
        let ((k, n), first) = (self.shape(), self.code.unique_radius() + 1);
        let radii = options
            .radius
            .map_or(first..=first.max(n - k), |radius| radius..=radius);
        radii
            .map(|radius| (radius, self.list_decoder(options).estimate(radius)))
            .collect()
    }
}

impl<F: FiniteField> OverField<F> {
    fn encode(&self, messages: &[F], count: usize) -> Result<Vec<F>, Failure> {
        let mut codewords = vec![F::ZERO; count * self.code.length()];
        self.code.encode_batch(messages, &mut codewords)?;
        Ok(codewords)
    }

    fn decode(
        &self,
        words: &[F],
        origins: &[Origin],
        printer: &mut Printer,
    ) -> Result<(), Failure> {
        let (k, n) = self.shape();
        let mut messages = vec![F::ZERO; origins.len() * k];
        let mut decoded = vec![Choice::from(0); origins.len()];
        self.code.decode_batch(words, &mut messages, &mut decoded)?;
        let codewords = self.encode(&messages, origins.len())?;
        for (i, &origin) in origins.iter().enumerate() {
            if decoded[i].into() {
                let (message, codeword) = (&messages[i * k..][..k], &codewords[i * n..][..n]);
                let distance = rank::distance(&words[i * n..][..n], codeword)?;
                printer.decoded(
                    origin,
                    &Entry {
                        message: &message,
                        codeword: &codeword,
                        distance,
                    },
                )?;
            } else {
                printer.undecodable(origin, self.code.unique_radius())?;
            }
        }
        Ok(())
    }

    fn list_decoder(&self, options: &ListOptions) -> ListDecoder<'_, F> {
        let decoder = self.code.list_decoder().search(options.search);
        let decoder = options
            .radius
            .map_or(decoder, |radius| decoder.radius(radius));
        let decoder = options
            .max_candidates
            .map_or(decoder, |limit| decoder.max_candidates(limit));
        let decoder = options
            .max_list
            .map_or(decoder, |limit| decoder.max_list(limit));
        options
            .shard
            .map_or(decoder, |(index, count)| decoder.shard(index, count))
    }

    fn list(
        &self,
        word: &[F],
        origin: Origin,
        options: &ListOptions,
        printer: &mut Printer,
    ) -> Result<(), Failure> {
        let bar = Bar::new();
        let list = self
            .list_decoder(options)
            .progress(&|progress| bar.update(progress))
            .decode(word);
        drop(bar);
        match list {
            Ok(list) => printer.list(origin, options, list.len(), &|i| Entry {
                message: &list[i].message,
                codeword: &list[i].codeword,
                distance: list[i].distance,
            })?,
            Err(error @ ListError::TooManyCandidates { .. }) => {
                printer.refused(origin, &error, "--max-candidates")?
            }
            Err(error @ ListError::ListTooLong { .. }) => {
                printer.refused(origin, &error, "--max-list")?
            }
            Err(error) => return Err(Failure::Usage(error.to_string())),
        }
        Ok(())
    }
}
