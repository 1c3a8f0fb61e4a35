//! A compiler for Mini C. The passes, in order:
//!
//! | Pass | Gives |
//! |---|---|
//! | [`syntax`], generated from `specs/minic.l` and `grammar.y` | an [`ast`] |
//! | [`translate`] | the faults of meaning, and stack [`code`] |
//! | [`optimise`] | shorter code |
//! | [`machine`] or [`native`] | a run, or C |

mod ast;
mod code;
mod fault;
mod machine;
mod native;
mod optimise;
mod outline;
mod syntax;
mod translate;

use std::error::Error;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::{self, ExitCode};
use std::{env, fs, thread};

use clap::Parser;
use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::{self, termcolor};

use fault::Fault;

/// Room for the passes to recurse over the deepest tree. Only the pages used cost memory.
const STACK_BYTES: usize = 256 << 20;
const MOST_FAULTS_SHOWN: usize = 200;

/// A compiler for Mini C
#[derive(Parser)]
#[command(version)]
struct Call {
    #[command(subcommand)]
    command: Command,
    /// With 0, neither fold constants nor remove unreachable code
    #[arg(short = 'O', global = true, value_name = "LEVEL", default_value_t = 1)]
    level: u8,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Print each token with its number and value
    Tokens { file: PathBuf },
    /// Print the abstract syntax tree
    Ast { file: PathBuf },
    /// Print the code for a stack machine
    Code { file: PathBuf },
    /// Run the program on that machine
    Run { file: PathBuf },
    /// Make a native program, with the C compiler in CC
    Build {
        file: PathBuf,
        /// Write the program here
        #[arg(short, value_name = "PROGRAM")]
        output: PathBuf,
    },
}

type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

fn main() -> ExitCode {
    let call = Call::parse();
    let compiler = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || run(&call));
    let outcome = compiler.map_err(Into::into).and_then(|compiler| {
        compiler.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    outcome.unwrap_or_else(|error| {
        if error.downcast_ref().map(io::Error::kind) != Some(io::ErrorKind::BrokenPipe) {
            eprintln!("error: {error}");
        }
        ExitCode::FAILURE
    })
}

fn run(call: &Call) -> Outcome<ExitCode> {
    use Command::{Ast, Build, Code, Run, Tokens};
    let (Tokens { file } | Ast { file } | Code { file } | Run { file } | Build { file, .. }) =
        &call.command;
    let source = read(file)?;
    let (mut faults, mut out) = (Vec::new(), io::BufWriter::new(io::stdout().lock()));
    let mut status = ExitCode::SUCCESS;
    if let Tokens { .. } = call.command {
        syntax::dump_tokens(&source, &mut faults, &mut out)?;
    } else if let Some(tree) = syntax::parse(&source, &mut faults) {
        if let Ast { .. } = call.command {
            outline::print(&tree, &mut out)?;
        } else {
            let program = translate::translate(&source, &tree, &mut faults);
            if faults.is_empty() {
                status = finish(call, file, program, &mut out)?;
            }
        }
    }
    out.flush()?;
    report(file, &source, &mut faults)?;
    Ok(if faults.is_empty() { status } else { ExitCode::FAILURE })
}

/// The text with `\n` for each line end, and with no byte-order mark or UTF-16.
fn read(file: &Path) -> Outcome<Vec<u8>> {
    let bytes =
        fs::read(file).map_err(|error| format!("cannot read `{}`: {error}", file.display()))?;
    let mut sources = rcc_base::Sources::new();
    let id = sources.add_input(file.to_string_lossy(), bytes);
    Ok(sources[id].text().to_vec())
}

/// Prints, runs or builds a program that has no fault.
fn finish(
    call: &Call,
    file: &Path,
    mut program: code::Program,
    out: &mut impl Write,
) -> Outcome<ExitCode> {
    if call.level > 0 {
        program.functions.iter_mut().for_each(optimise::optimise);
    }
    match &call.command {
        Command::Run { .. } => match machine::run(&program, io::stdin().lock(), out) {
            Ok(value) => return Ok(ExitCode::from(value as u8)),
            Err(machine::Stop::Io(error)) => return Err(error.into()),
            Err(machine::Stop::Error { line, message }) => {
                out.flush()?;
                eprintln!("{}:{line}: error: {message}", file.display());
                return Ok(ExitCode::FAILURE);
            }
        },
        Command::Build { output, .. } => {
            if fs::canonicalize(output).ok() == Some(fs::canonicalize(file)?) {
                return Err("the program would replace its own source".into());
            }
            compile_c(&native::to_c(&program, &file.to_string_lossy())?, call.level, output)?;
        }
        _ => write!(out, "{program}")?,
    }
    Ok(ExitCode::SUCCESS)
}

fn compile_c(c: &str, level: u8, output: &Path) -> Outcome<()> {
    let mut file = tempfile::Builder::new().suffix(".c").tempfile()?;
    file.write_all(c.as_bytes())?;
    let compiler = env::var("CC").unwrap_or_default();
    let mut words = compiler.split_whitespace();
    let name = words.next().unwrap_or("cc");
    let mut command = process::Command::new(name);
    command.args(words).args([if level > 0 { "-O2" } else { "-O0" }, "-pthread", "-o"]);
    let status = command.arg(output).arg(file.path()).status();
    if !status.map_err(|error| format!("cannot run `{name}`: {error}"))?.success() {
        return Err(format!("`{name}` could not build the program").into());
    }
    Ok(())
}

/// Shows the faults in the order of the file, each with its line.
fn report(file: &Path, source: &[u8], faults: &mut [Fault]) -> Outcome<()> {
    // Each byte that is not UTF-8 becomes one character, so the spans still hold.
    let chunks = source.utf8_chunks();
    let text: String =
        chunks.map(|part| part.valid().to_owned() + &"?".repeat(part.invalid().len())).collect();
    let file = SimpleFile::new(file.display().to_string(), text);
    let colour = if io::stderr().is_terminal() {
        termcolor::ColorChoice::Auto
    } else {
        termcolor::ColorChoice::Never
    };
    let mut out = termcolor::BufferedStandardStream::stderr(colour);
    let config = term::Config { chars: term::Chars::ascii(), ..term::Config::default() };
    faults.sort_by_key(|fault| fault.span.start);
    for Fault { span, message, earlier } in faults.iter().take(MOST_FAULTS_SHOWN) {
        let earlier =
            earlier.clone().map(|span| Label::secondary((), span).with_message("first here"));
        let labels = [Label::primary((), span.clone())].into_iter().chain(earlier).collect();
        term::emit(
            &mut out,
            &config,
            &file,
            &Diagnostic::error().with_message(message).with_labels(labels),
        )?;
    }
    if faults.len() > MOST_FAULTS_SHOWN {
        writeln!(out, "and {} more errors", faults.len() - MOST_FAULTS_SHOWN)?;
    }
    Ok(out.flush()?)
}
