//! What `rcc regular` answers besides automata: a pattern, a grammar, and equality.

use rcc_base::{Diagnostic, Limits};

use super::equations::Equations;
use super::letter::Letter;
use super::subsets::difference;
use super::{Language, Origin, Plus, Side, linear};
use crate::grammar::write;
use crate::show::{Document, Table, joined};

/// The solving of a larger system is not shown, since its lines grow very long.
const MOST_EQUATIONS_WORKED: usize = 30;

pub fn show_regex(
    language: &Language,
    plus: Plus,
    limits: &Limits,
    document: &mut Document,
) -> Result<(), Diagnostic> {
    let equations = match &language.origin {
        Origin::Grammar(equations) => equations.clone(),
        _ => Equations::of(&language.plainest(limits)?),
    };
    let (mut steps, is_small) = (Vec::new(), equations.names.len() <= MOST_EQUATIONS_WORKED);
    let regex = equations.solve(plus, is_small.then_some(&mut steps), limits)?.text(plus);
    document.working(|document| {
        document.listing(equations.lines(plus));
        let mut table = Table::new(["", ""]);
        steps.iter().for_each(|step| table.row(step));
        if !table.is_empty() {
            document.table(&table);
        }
    });
    document.listing([&regex]);
    document.field("equations", || equations.lines(plus));
    document.field("steps", || Vec::from_iter(steps.into_iter().map(|[equation, _]| equation)));
    document.field("regex", || regex);
    Ok(())
}

pub fn show_grammar(
    language: &Language,
    side: Side,
    limits: &Limits,
    document: &mut Document,
) -> Result<(), Diagnostic> {
    let cfg = linear::grammar(&language.plainest(limits)?, side);
    let lines = write::bnf(&cfg);
    document.listing(&lines);
    write::fields(&cfg, &lines, document);
    Ok(())
}

/// Compares two named languages, and says whether they are equal.
pub fn show_equality(
    both: [(&str, &Language); 2],
    limits: &Limits,
    document: &mut Document,
) -> Result<bool, Diagnostic> {
    let in_bytes = both.iter().any(|(_, language)| language.reads_bytes());
    let witness =
        difference(both.map(|(_, one)| (&one.nfa, in_bytes && !one.reads_bytes())), limits)?;
    document.field("equal", || witness.is_none());
    let Some(witness) = witness else {
        document.paragraph("equal");
        return Ok(true);
    };
    let has_words = witness.letters.iter().any(|letter| matches!(letter, Letter::Word(_)));
    let text =
        joined(witness.letters.iter().map(Letter::example), if has_words { " " } else { "" });
    let [inside, outside] =
        if witness.is_in_first { [both[0].0, both[1].0] } else { [both[1].0, both[0].0] };
    let shown = if text.is_empty() { "the empty string".to_owned() } else { format!("`{text}`") };
    document.paragraph(&format!("not equal: {shown} is in `{inside}` and not in `{outside}`"));
    document.field("witness", || text);
    document.field("in", || if witness.is_in_first { 1 } else { 2 });
    Ok(false)
}
