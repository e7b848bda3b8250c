//! The command line: parsing and printing, and no mathematics.

mod args;
mod catalogue;
mod failure;
mod input;
mod output;
mod progress;
mod session;
mod stream;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use self::args::{Cli, Command};
use self::failure::Failure;
use self::output::Printer;
use self::session::Action;

fn main() -> ExitCode {
    let mut printer = Printer::new(Box::new(io::BufWriter::new(io::stdout().lock())));
    let outcome = run(&Cli::parse().command, &mut printer);
    // What came before a bad line is printed before the message about it.
    let flushed = printer.flush();
    match outcome.and(flushed.map_err(Failure::from)) {
        Ok(()) if printer.any_failed() => ExitCode::from(1),
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(failure) => {
            report(&failure);
            ExitCode::from(2)
        }
    }
}

/// Unlike `eprintln!`, this does not panic if standard error is closed.
fn report(message: &dyn std::fmt::Display) {
    let _ = writeln!(io::stderr(), "error: {message}");
}

fn run(command: &Command, printer: &mut Printer) -> Result<(), Failure> {
    let (common, action) = match command {
        Command::Fields => return Ok(printer.fields()?),
        Command::Encode(common) => (common, Action::Encode),
        Command::Decode(common) => (common, Action::Decode),
        Command::List(common) => (&common.common, Action::List(&common.options)),
    };
    let field = catalogue::find(&common.field)?;
    let mut session = (field.open)(common)?;
    if let Some(threads) = common.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        pool.build_global()
            .map_err(|error| Failure::Usage(format!("--threads: {error}")))?;
    }
    printer.configure(common, field);
    match action {
        Action::List(options) if options.estimate => {
            Ok(printer.estimates(&session.estimates(options))?)
        }
        _ => stream::process(common, action, session.as_mut(), printer),
    }
}
