//! The ways from direct code into the actions. Each does what its rule needs of a match from
//! `yy_bp` to `yy_cp`, and no more.

use rcc_base::CodeWriter;

use super::actions::Actions;
use super::data::Data;
use super::number;
use crate::Scanner;
use crate::automata::RuleId;

pub(super) struct Entries<'a> {
    pub(super) scanner: &'a Scanner,
    pub(super) data: &'a Data<'a>,
    pub(super) actions: &'a Actions<'a>,
}

impl Entries<'_> {
    /// The code at `yy_rule_N`.
    pub(super) fn write_rule(&self, out: &mut CodeWriter, rule: RuleId) {
        let (actions, number) = (self.actions, number(rule));
        writeln!(out, "yy_rule_{number}: /* {} */", actions.pattern(rule));
        out.indented(|out| {
            writeln!(out, "yy_act = {number};");
            if !actions.has_entry(rule) {
                return out.line("goto rlex_found;");
            }
            if actions.only_returns(rule) {
                return out.line("goto rlex_token;");
            }
            self.write_position(out, rule);
            if actions.skips(rule) {
                out.line("if (RLEX_SKIPS_UNSEEN) {");
                out.line("    yy_c = (unsigned char) *yy_cp;\n    goto rlex_scan;\n}");
            }
            writeln!(out, "YY_DO_BEFORE_ACTION;\ngoto {};", actions.label(rule));
        });
    }

    /// The code at `rlex_token`, which runs the rule in `yy_act` if it [`Actions::only_returns`].
    pub(super) fn write_token(&self, out: &mut CodeWriter) {
        out.line("rlex_token:");
        if self.scanner.uses_line_start() {
            out.line("    YY_AT_BOL() = 0;");
        }
        out.line("    YY_DO_BEFORE_ACTION;\n    goto rlex_returns;");
    }

    /// Finds the end of the text, the lines that it passes, and whether it ends one.
    fn write_position(&self, out: &mut CodeWriter, rule: RuleId) {
        let (shape, trim) = (&self.scanner.shapes[rule], self.data.trim_context(rule));
        trim.iter().for_each(|trim| out.line(trim));
        if shape.can_hold_newline && self.scanner.spec.options.yylineno {
            let lines = |text: &[u8]| text.iter().filter(|&&byte| byte == b'\n').count();
            match shape.literal.as_deref().map(lines) {
                Some(count) => writeln!(out, "RLEX_PASS_LINES({count});"),
                None => out.line("RLEX_PASS_LINES(RLEX_LINES_IN(yy_bp, yy_cp));"),
            }
        }
        if self.scanner.uses_line_start() {
            out.line(match (&trim, shape.can_hold_newline) {
                (Some(_), _) => {
                    "if (yy_cp > yy_bp - YY_MORE_ADJ)\n    YY_AT_BOL() = yy_cp[-1] == '\\n';"
                }
                (None, true) => "YY_AT_BOL() = yy_cp[-1] == '\\n';",
                (None, false) => "YY_AT_BOL() = 0;",
            });
        }
    }
}
