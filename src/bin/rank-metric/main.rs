//! The command line: parsing and printing, and no mathematics.

mod answers;
mod args;
mod code;
mod failure;
mod field;
mod input;
mod lists;
mod output;
mod progress;
mod shards;
mod simulate;
mod stream;
mod threads;

use std::io;
use std::process::ExitCode;

use rank_metric::dynamic::Code;

use self::args::{Command, Common, Family};
use self::failure::{Failure, report};
use self::input::Generator;
use self::output::Printer;
use self::stream::Action;

fn main() -> ExitCode {
    threads::on_a_large_stack(run_and_report)
}

fn run_and_report() -> ExitCode {
    let mut printer = Printer::new(Box::new(io::BufWriter::new(io::stdout().lock())));
    let outcome = run(&args::command(), &mut printer);
    // What came before a bad line is printed before the message about it.
    let flushed = printer.flush();
    match outcome.and(flushed.map_err(Failure::from)) {
        Ok(()) if printer.any_failed() => ExitCode::from(1),
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(failure) => {
            report("error", &failure);
            ExitCode::from(2)
        }
    }
}

fn run(command: &Command, printer: &mut Printer) -> Result<(), Failure> {
    match command {
        Command::Fields(flags) => match &flags.field {
            Some(name) => {
                Ok(printer.field(field::choose(name, flags.modulus.as_deref(), None)?)?)
            }
            None => Ok(printer.fields(&field::common()?)?),
        },
        Command::Encode(flags) | Command::Decode(flags) => {
            let is_encode = matches!(command, Command::Encode(_));
            let action = if is_encode {
                Action::Encode
            } else {
                Action::Decode
            };
            let (code, generator) = open(&flags.common, flags.family, None, printer)?;
            stream::process(&flags.source, action, &code, generator.as_ref(), printer)
        }
        Command::List(flags) => {
            let (code, generator) = open(&flags.common, Family::PLAIN, None, printer)?;
            if flags.options.estimate {
                return Ok(printer.estimates(&lists::estimates(&code, &flags.options)?)?);
            }
            let action = Action::List(&flags.options);
            stream::process(&flags.source, action, &code, generator.as_ref(), printer)
        }
        Command::Merge(flags) => shards::merge(&flags.files, printer),
        Command::Random(flags) => {
            let span = flags.span.map(|rank| (rank, flags.seed));
            let (code, _) = open(&flags.common, flags.family, span, printer)?;
            answers::random(&code, flags, printer)
        }
        Command::Simulate(flags) => {
            let span = flags.span.map(|rank| (rank, flags.seed));
            let (code, _) = open(&flags.common, flags.family, span, printer)?;
            simulate::run(flags, &code, printer)
        }
    }
}

fn open(
    common: &Common,
    family: Family,
    span: Option<(usize, u64)>,
    printer: &mut Printer,
) -> Result<(Code, Option<Generator>), Failure> {
    let field = field::choose(
        &common.field,
        common.modulus.as_deref(),
        common.generator.as_deref(),
    )?;
    let generator = field::generator(field, common)?;
    let code = code::choose(field, generator.as_ref(), common, family, span)?;
    threads::start(common.threads)?;
    if !common.json {
        printer.use_table(field, code.shape().message_length());
    }
    Ok((code, generator))
}
