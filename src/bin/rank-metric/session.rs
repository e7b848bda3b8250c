//! A code over one field, behind an interface that is the same for all. Only what is generic here,
//! in code.rs and in lists.rs is compiled once for each size of field.

use rank_metric::__private::{Visitor, visit};
use rank_metric::FiniteField;
use rank_metric::field::ParseElementError;

use crate::args::ListOptions;
use crate::code::{Code, Plan, Shape};
use crate::failure::{Failure, Origin};
use crate::field::Field;
use crate::lists::{self, Around};
use crate::output::{Entry, Level, Printer};
use crate::seeds::Generator;
use crate::tally::Tally;

#[derive(Clone, Copy)]
pub enum Action<'a> {
    Encode,
    Decode,
    List(&'a ListOptions),
}

/// What `random` prints.
#[derive(Clone, Copy)]
pub enum Draw {
    Message,
    Word,
    /// A codeword plus an error of this rank.
    Noisy(usize),
}

pub trait Session: Sync {
    fn shape(&self) -> Shape;

    /// The code in a few words.
    fn describe(&self) -> String;

    /// Whether `cell` is an element.
    fn check(&self, cell: &str) -> Result<(), ParseElementError>;

    /// Appends an element to the words that wait.
    fn push(&mut self, cell: &str) -> Result<(), ParseElementError>;

    /// Does `action` on the first words that wait, one for each of `origins`, and forgets them.
    fn answer(
        &mut self,
        action: Action<'_>,
        origins: &[Origin],
        printer: &mut Printer,
    ) -> Result<(), Failure>;

    /// The costs at the radius asked for, or else at each from τ + 1 to n − k.
    fn estimates(&self, options: &ListOptions) -> Result<Vec<Level>, Failure>;

    fn draw(&self, draw: Draw, rng: &mut Generator, printer: &mut Printer) -> Result<(), Failure>;

    /// Sends `count` random messages, each with a random error of this `rank`.
    fn trials(&self, rank: usize, count: usize, rng: &mut Generator) -> Result<Tally, Failure>;
}

pub fn open(plan: Plan<'_>) -> Result<Box<dyn Session>, Failure> {
    visit(&plan.field.modulus, Open(plan))
}

struct Open<'a>(Plan<'a>);

impl Visitor for Open<'_> {
    type Output = Result<Box<dyn Session>, Failure>;

    fn visit<F: FiniteField>(self) -> Self::Output {
        Ok(Box::new(OverField::<F> {
            field: self.0.field.clone(),
            code: Code::new(self.0)?,
            waiting: Vec::new(),
            answered: 0,
        }))
    }
}

struct OverField<F: FiniteField> {
    field: Field,
    code: Code<F>,
    waiting: Vec<F>,
    /// How many words came before those that wait.
    answered: u64,
}

impl<F: FiniteField> Session for OverField<F> {
    fn shape(&self) -> Shape {
        self.code.shape()
    }

    fn describe(&self) -> String {
        let (Shape { k, n, rows }, field) = (self.shape(), self.field.name());
        let span = rank_metric::rank::weight(self.code.general.points());
        let mut text = format!("[{n}, {k}] over GF({field})");
        text.extend((span < n).then(|| format!(", points of rank {span}")));
        text.extend((rows > 1).then(|| format!(", {rows} rows")));
        text
    }

    fn check(&self, cell: &str) -> Result<(), ParseElementError> {
        self.field.parse::<F>(cell).map(drop)
    }

    fn push(&mut self, cell: &str) -> Result<(), ParseElementError> {
        self.field
            .parse(cell)
            .map(|element| self.waiting.push(element))
    }

    fn answer(
        &mut self,
        action: Action<'_>,
        origins: &[Origin],
        printer: &mut Printer,
    ) -> Result<(), Failure> {
        let length = match action {
            Action::Encode => self.shape().message_length(),
            _ => self.shape().word_length(),
        };
        // After them may come the start of a word that goes on, or that has a flaw.
        let rest = self.waiting.split_off(origins.len() * length);
        let words = std::mem::replace(&mut self.waiting, rest);
        let first = self.answered;
        self.answered += origins.len() as u64;
        match action {
            Action::Encode => {
                for codeword in self.code.encode(&words)?.chunks(self.shape().word_length()) {
                    printer.vector("codeword", &codeword)?;
                }
                Ok(())
            }
            Action::Decode => self.decode(&words, origins, printer),
            Action::List(options) => {
                let mut words = words.chunks(length).zip(origins).zip(first + 1..);
                words.try_for_each(|((word, &origin), number)| {
                    lists::answer(
                        &self.around(word, options)?,
                        &self.field,
                        origin,
                        number,
                        printer,
                    )
                })
            }
        }
    }

    fn estimates(&self, options: &ListOptions) -> Result<Vec<Level>, Failure> {
        lists::estimates(&self.around(&[], options)?, &self.field)
    }

    fn draw(&self, draw: Draw, rng: &mut Generator, printer: &mut Printer) -> Result<(), Failure> {
        let shape = self.shape();
        Ok(match draw {
            Draw::Message => printer.vector("message", &random::<F>(rng, shape.message_length())),
            Draw::Word => printer.vector("word", &random::<F>(rng, shape.word_length())),
            Draw::Noisy(rank) => {
                let (message, word) = self.send(rank, 1, rng)?;
                printer.noisy(&word, &message)
            }
        }?)
    }

    fn trials(&self, rank: usize, count: usize, rng: &mut Generator) -> Result<Tally, Failure> {
        let (sent, words) = self.send(rank, count, rng)?;
        let (messages, found) = self.code.decode(&words)?;
        let (length, mut tally) = (self.shape().message_length(), Tally::default());
        for ((sent, message), found) in sent.chunks(length).zip(messages.chunks(length)).zip(found)
        {
            match bool::from(found) {
                true if message == sent => tally.decoded += 1,
                true => tally.wrong += 1,
                false => tally.failed += 1,
            }
        }
        Ok(tally)
    }
}

impl<F: FiniteField> OverField<F> {
    fn decode(
        &self,
        words: &[F],
        origins: &[Origin],
        printer: &mut Printer,
    ) -> Result<(), Failure> {
        let (k, n) = (self.shape().message_length(), self.shape().word_length());
        let (messages, found) = self.code.decode(words)?;
        let codewords = self.code.encode(&messages)?;
        for (i, &origin) in origins.iter().enumerate() {
            if found[i].into() {
                let (message, codeword) = (&messages[i * k..][..k], &codewords[i * n..][..n]);
                let distance = self.code.distance(&words[i * n..][..n], codeword)?;
                printer.decoded(
                    origin,
                    &Entry {
                        message: &message,
                        codeword: &codeword,
                        distance,
                    },
                )?;
            } else {
                let radius = self.code.plain.as_ref().map(|code| code.unique_radius());
                printer.undecodable(origin, radius)?;
            }
        }
        Ok(())
    }

    fn around<'a>(
        &'a self,
        word: &'a [F],
        options: &'a ListOptions,
    ) -> Result<Around<'a, F>, Failure> {
        let refusal = || Failure::Usage("only a plain code has lists".into());
        Ok(Around::new(
            self.code.plain.as_ref().ok_or_else(refusal)?,
            word,
            options,
        ))
    }

    /// Random messages, and their codewords with errors of this `rank`.
    fn send(
        &self,
        rank: usize,
        count: usize,
        rng: &mut Generator,
    ) -> Result<(Vec<F>, Vec<F>), Failure> {
        let messages = random(rng, count * self.shape().message_length());
        let mut words = self.code.encode(&messages)?;
        for word in words.chunks_mut(self.shape().word_length()) {
            let error = self.code.general.random_error_vartime(rng, rank)?;
            word.iter_mut()
                .zip(error)
                .for_each(|(symbol, error)| *symbol += error);
        }
        Ok((messages, words))
    }
}

fn random<F: FiniteField>(rng: &mut Generator, length: usize) -> Vec<F> {
    (0..length).map(|_| F::random(rng)).collect()
}
