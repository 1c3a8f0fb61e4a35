//! Parsers for random grammars, with random options, beside bison's.
//!
//! Both parse the same right and wrong sentences. Their traces hold every call of the scanner, every
//! action with its value and location, every destructor, every message, and the result.

use std::fmt::Write;

use anyhow::Result;
use fastrand::Rng;
use rcc_yacc::grammar::{Rule, RuleId, SymbolId};

use super::{Options, Verdict, first_difference};
use crate::grammars::{BareGrammar, Size, checksum, wants_action};
use crate::workshop::Workshop;

const DRIVER: &str = include_str!("parser_driver.c");
const SENTENCES: usize = 200;
/// The end of the input as a negative number, a fault that the scanner reports, and an unknown token.
const ODD_TOKENS: [i16; 3] = [-1, 256, 9999];

const PROLOGUE: &str = r#"
#include <stdio.h>
#include <string.h>
#define YYMAXDEPTH 400
#if LOCATIONS
# define WHERE(place) (unsigned) ((place).first_column * 1000 + (place).last_column)
#endif
static void note(const char *what, unsigned first, unsigned second);
static int tired(void);
"#;

const PROTOTYPES: &str = r#"
#if PURE && LOCATIONS
int yylex(YYSTYPE *value, YYLTYPE *place);
void yyerror(YYLTYPE *place, const char *message);
#else
# if PURE
int yylex(YYSTYPE *value);
# else
int yylex(void);
# endif
void yyerror(const char *message);
#endif
"#;

/// A way of making locations that gives a different result if any reduction is passed over.
const OWN_LOCATIONS: &str = "
#define YYLLOC_DEFAULT(Current, Rhs, N) \\
    do { (Current) = YYRHSLOC(Rhs, N); (Current).first_column = (Current).first_column % 900 + 1; } while (0)
";

pub(super) fn compare(workshop: &Workshop, options: &Options, rng: &mut Rng) -> Result<Verdict> {
    let size = Size::random(rng);
    let bare = BareGrammar::random(size, rng);
    let features = Features::random(rng);
    workshop.write("twin.y", features.spec(&bare, rng))?;
    workshop.write("input", features.input(&bare, rng))?;
    let run = "timeout 20 ./parser < input 2>&1";
    let peer =
        workshop.attempt(&format!("bison -o peer.c twin.y && cc -w peer.c -o parser && {run}"))?;
    if !peer.status.success() {
        return Ok(Verdict::PeerFailed);
    }
    for form in size.forms() {
        let ours = workshop.attempt(&format!(
            "ryacc -Wnone --form={form} -o {form}.c twin.y \
             && {} -Wall -Wextra -pedantic -Werror {form}.c -o parser && {run}",
            options.cc
        ))?;
        if !ours.status.success() {
            return Ok(Verdict::Differs(format!("{form}: {}: {:.1500}", ours.status, ours.stderr)));
        }
        if let Some(difference) =
            first_difference(&peer.stdout, &features.excuse(&ours.stdout, &peer.stdout))
        {
            return Ok(Verdict::Differs(format!("{form}: {difference}")));
        }
    }
    Ok(Verdict::Same)
}

struct Features {
    glr: bool,
    pure: bool,
    locations: bool,
    trace: bool,
    messages: &'static str,
    /// Whether actions steer the parser, with `YYERROR`, `yyclearin` and the like.
    steers: bool,
}

impl Features {
    fn random(rng: &mut Rng) -> Self {
        let glr = rng.u8(..5) == 0;
        Self {
            glr,
            pure: rng.bool(),
            locations: rng.bool(),
            // A GLR parser's trace is not bison's.
            trace: !glr && rng.u8(..6) == 0,
            messages: ["simple", "verbose", "detailed", "custom"][rng.usize(..4)],
            // Where a deferred action's error takes effect is not defined.
            steers: !glr && rng.bool(),
        }
    }

    fn spec(&self, bare: &BareGrammar, rng: &mut Rng) -> String {
        let mut text = "%code top {\n".to_owned();
        let custom = self.messages == "custom";
        let switches = [
            ("PURE", self.pure),
            ("LOCATIONS", self.locations),
            ("TRACE", self.trace),
            ("CUSTOM", custom),
            ("GLR", self.glr),
        ];
        for (name, on) in switches {
            let _ = writeln!(text, "#define {name} {}", u8::from(on));
        }
        text += PROLOGUE;
        if rng.bool() {
            let _ =
                writeln!(text, "#define YYINITDEPTH {}", if self.glr { 50 } else { rng.u8(2..8) });
        }
        if self.locations && !self.glr && rng.u8(..3) == 0 {
            text += OWN_LOCATIONS;
        }
        let _ = writeln!(text, "}}\n%code {{{PROTOTYPES}}}");
        text += &self.directives(rng);
        text += &bare.text(|id, rule| self.action(bare, id, rule, rng));
        text + "%%\n" + DRIVER
    }

    fn directives(&self, rng: &mut Rng) -> String {
        let mut sometimes = |one_in: u8| !self.glr && rng.u8(..one_in) == 0;
        let purity = if self.glr { "%define api.pure" } else { "%define api.pure full" };
        let destructor = format!("%destructor {{ note(\"d\", $$, {}); }} <>", self.place());
        let directives = [
            (true, "%define api.value.type {unsigned}"),
            (true, &format!("%define parse.error {}", self.messages)),
            (self.pure, purity),
            (self.locations, "%locations"),
            (self.trace, "%define parse.trace"),
            (
                self.glr,
                "%glr-parser %code { static unsigned both(unsigned a, unsigned b) { return a + b; } }",
            ),
            (sometimes(2), &destructor),
            (sometimes(3), "%define parse.lac full"),
            (sometimes(6), "%define api.push-pull both"),
            (sometimes(8), "%define lr.default-reduction consistent"),
        ];
        directives.iter().filter(|(on, _)| *on).map(|(_, line)| format!("{line}\n")).collect()
    }

    /// Our output, but with bison's line wherever its GLR stacks ran out of room before ours did.
    fn excuse(&self, ours: &[u8], peer: &[u8]) -> Vec<u8> {
        let mut theirs = peer.split_inclusive(|&byte| byte == b'\n');
        let excused =
            |line| theirs.next().filter(|other| self.glr && other == b"2\n").unwrap_or(line);
        ours.split_inclusive(|&byte| byte == b'\n').flat_map(excused).copied().collect()
    }

    fn place(&self) -> &'static str {
        if self.locations { "WHERE(@$)" } else { "0" }
    }

    fn action(&self, bare: &BareGrammar, id: RuleId, rule: &Rule, rng: &mut Rng) -> String {
        let choice = match self.glr {
            true => format!("%dprec {} %merge <both> ", rng.u8(1..4)),
            false => String::new(),
        };
        if !wants_action(rule, rng) {
            return choice + if rng.u8(..3) == 0 { "{ $$ = $1; }" } else { "" };
        }
        let resumes = rule.rhs.contains(&SymbolId::ERROR) && rng.bool();
        let token = BareGrammar::number(bare.random_token(rng));
        let steering = match rng.u8(..if self.steers { 14 } else { 1 }) {
            1 | 2 => "YYERROR;".to_owned(),
            3 => "YYABORT;".to_owned(),
            4 => "YYACCEPT;".to_owned(),
            5 | 6 => "yyclearin;".to_owned(),
            7 => format!("yychar = {token};"),
            8 if rule.rhs.len() == 1 => format!("YYBACKUP({token}, 5);"),
            9 => "note(\"recovering\", YYRECOVERING(), (unsigned) yynerrs);".to_owned(),
            _ => "note(\"sees\", (unsigned) yychar, 0);".to_owned(),
        };
        format!(
            "{choice}{{ if (tired()) YYABORT; {}$$ = {}; note(\"r\", $$, {}); if ($$ % 3 == 0) {steering} }}",
            if resumes && !self.glr { "yyerrok; " } else { "" },
            checksum(id, rule),
            self.place(),
        )
    }

    fn input(&self, bare: &BareGrammar, rng: &mut Rng) -> String {
        let mut text = String::new();
        for _ in 0..SENTENCES {
            let mut tokens = bare.sentence(rng);
            if self.glr {
                // Stacks multiply with each token.
                tokens.truncate(8);
            } else if rng.u8(..10) == 0 {
                tokens.insert(rng.usize(..=tokens.len()), ODD_TOKENS[rng.usize(..3)]);
            }
            text.extend(tokens.iter().map(|token| format!("{token} ")));
            text += "0\n";
        }
        text
    }
}
