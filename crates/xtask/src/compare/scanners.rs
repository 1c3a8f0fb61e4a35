//! Scanners for random specs, with random options, beside flex's.
//!
//! Both scan the same text. Their traces hold each match with its rule, condition and line. Ours
//! also reads the text three bytes at a time, so that every match meets the end of a buffer.

use anyhow::Result;
use fastrand::Rng;

use super::scanner_specs::{Oracle, RandomScanner};
use super::{Options, Verdict, first_difference};
use crate::workshop::Workshop;

/// A read that takes the whole input at once, and a tiny one.
const READ_SIZES: [usize; 2] = [1 << 20, 3];

pub(super) fn compare(workshop: &Workshop, options: &Options, rng: &mut Rng) -> Result<Verdict> {
    let RandomScanner { spec, input } = RandomScanner::new(Oracle::Flex, rng);
    workshop.write("twin.l", spec)?;
    workshop.write("input", input)?;
    let run = |read_size| format!("timeout 10 ./scanner {read_size} < input");
    let peer = |flags| {
        let build = format!("flex {flags} -o peer.c twin.l && cc -w peer.c -o scanner");
        workshop.attempt(&format!("{build} && {}", run(READ_SIZES[0])))
    };
    // flex mishandles some NUL bytes, so it is an oracle only where two of its modes agree.
    let (wanted, second_opinion) = (peer("")?, peer("-Ce -B")?);
    if !wanted.status.success() || wanted.stdout != second_opinion.stdout {
        return Ok(Verdict::PeerFailed);
    }
    for form in ["direct", "tables"] {
        let build = format!(
            "rlex -w --form={form} -o {form}.c twin.l \
             && {} -Wall -Wextra -pedantic -Werror {form}.c -o scanner",
            options.cc
        );
        for command in [format!("{build} && {}", run(READ_SIZES[0])), run(READ_SIZES[1])] {
            let ours = workshop.attempt(&command)?;
            if !ours.status.success() {
                let how = format!("{form}: {}: {:.1500}", ours.status, ours.stderr);
                return Ok(Verdict::Differs(how));
            }
            if let Some(difference) = first_difference(&wanted.stdout, &ours.stdout) {
                return Ok(Verdict::Differs(format!("`{command}`: {difference}")));
            }
        }
    }
    Ok(Verdict::Same)
}

#[cfg(test)]
mod tests {
    use std::fs::{self, File};
    use std::io::Write;
    use std::process::Command;

    use rcc_base::{Diagnostics, Form, Limits, Sources, TokenTable};
    use rcc_lex::spec::Returned;
    use rcc_lex::{Scanner, Target};

    use super::*;

    /// What the spec's driver should print, according to the interpreter.
    fn expected_trace(scanner: &Scanner, input: &[u8], has_user_action: bool) -> Result<Vec<u8>> {
        let (mut trace, mut line, mut matched) = (Vec::new(), 1, 0);
        let mut matches = scanner.matches(input);
        while let Some(found) = matches.next() {
            let text = &input[found.text];
            line += text.iter().filter(|&&byte| byte == b'\n').count();
            matched += 1 + text.len();
            let action = &scanner.spec.actions[scanner.spec.rules[found.rule].action];
            let effect = action.behaviour.effect.as_ref().expect("every action can be read");
            if effect.echoes {
                trace.extend(text);
            }
            if let Some(Returned::Number(token)) = effect.returns {
                let line = if scanner.spec.options.yylineno { line } else { 0 };
                write!(trace, "rule {token} in {} line {line}:", matches.condition())?;
                text.iter().try_for_each(|byte| write!(trace, " {byte:02x}"))?;
                writeln!(trace, " 00")?;
            }
        }
        writeln!(trace, "finished after {}", if has_user_action { matched } else { 0 })?;
        Ok(trace)
    }

    fn check_against_the_interpreter(form: Form) -> Result<()> {
        let folder = tempfile::tempdir()?;
        let path = |name: &str| folder.path().join(name);
        for seed in 0..20 {
            let RandomScanner { spec, input } =
                RandomScanner::new(Oracle::Interpreter, &mut Rng::with_seed(seed));
            let (mut sources, mut found, limits) =
                (Sources::new(), Diagnostics::new(), Limits::default());
            let file = sources.add("random.l", spec.as_str());
            let read = rcc_lex::read(&sources, &[file], Default::default(), &limits, &mut found);
            assert!(!found.has_errors(), "{spec}\n{found:?}");
            let scanner =
                rcc_lex::build(read, &limits, &mut found).expect("it is within the limits");
            let target = Target { source_name: "scanner.c", header_name: None, form };
            let code = rcc_lex::generate(&scanner, &TokenTable::default(), &sources, &target);
            fs::write(path("scanner.c"), code.source.text)?;
            fs::write(path("input"), &input)?;
            let mut cc = Command::new("cc");
            assert!(
                cc.args(["scanner.c", "-o", "scanner"]).current_dir(&folder).status()?.success()
            );

            let wanted = expected_trace(&scanner, &input, spec.contains("#define USER_ACTION 1"))?;
            for read_size in READ_SIZES {
                let mut program = Command::new(path("scanner"));
                let ours = program
                    .arg(read_size.to_string())
                    .stdin(File::open(path("input"))?)
                    .output()?;
                let difference = first_difference(&wanted, &ours.stdout);
                assert_eq!(difference, None, "seed {seed}, reads of {read_size}:\n{spec}");
            }
        }
        Ok(())
    }

    #[test]
    fn direct_code_matches_as_the_interpreter_does() -> Result<()> {
        check_against_the_interpreter(Form::Direct)
    }

    #[test]
    fn tables_match_as_the_interpreter_does() -> Result<()> {
        check_against_the_interpreter(Form::Tables)
    }
}
