//! The code and arrays that tell a keyword from a name, once the name has been matched.

use rcc_base::CodeWriter;

use super::actions::Actions;
use super::number;
use crate::automata::RuleId;
use crate::emit::plan::{KeywordHash, Keywords, KeywordsId};

/// Which of the rules only return a token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Returns {
    None,
    Keywords,
    KeywordsAndName,
}

pub(super) struct Lookup<'a> {
    id: KeywordsId,
    keywords: &'a Keywords,
    hash: KeywordHash,
    returns: Returns,
    /// A wide read at the token's second byte is known to stay inside the buffer.
    has_checked_limit: bool,
}

impl<'a> Lookup<'a> {
    pub(super) fn new(
        id: KeywordsId,
        keywords: &'a Keywords,
        actions: &Actions,
        has_checked_limit: bool,
    ) -> Self {
        let returns = if !keywords.words.iter().all(|&(_, rule)| actions.only_returns(rule)) {
            Returns::None
        } else if actions.only_returns(keywords.otherwise) {
            Returns::KeywordsAndName
        } else {
            Returns::Keywords
        };
        Self { id, keywords, hash: KeywordHash::new(keywords), returns, has_checked_limit }
    }

    /// The rule to whose own label the code goes.
    pub(super) fn entered_rule(&self) -> Option<RuleId> {
        (self.returns != Returns::KeywordsAndName).then_some(self.keywords.otherwise)
    }

    pub(super) fn goes_through_switch(&self) -> bool {
        self.returns == Returns::None
    }

    /// A slot has two rules, for a text with its key and for any other, so that choosing needs no
    /// branch.
    pub(super) fn write_arrays(&self, out: &mut CodeWriter) {
        let (id, hash, name) = (self.id, &self.hash, number(self.keywords.otherwise));
        let words: Vec<String> = hash.key_words().map(|word| format!("{word:#x},")).collect();
        writeln!(out, "static const uint64_t yy_keys_{id}[] = {{");
        words.chunks(6).for_each(|line| writeln!(out, "    {}", line.join(" ")));
        out.line("};");
        let rules: Vec<u32> =
            hash.rules(self.keywords.otherwise).flat_map(|rule| [rule, name]).collect();
        out.c_array(&format!("yy_key_rules_{id}"), &rules);
        if !hash.displacements.is_empty() {
            out.c_array(&format!("yy_displacements_{id}"), &hash.displacements);
        }
    }

    pub(super) fn write_code(&self, out: &mut CodeWriter, guts: &str) {
        writeln!(out, "yy_keywords_{}:", self.id);
        out.indented(|out| {
            if !self.has_checked_limit {
                writeln!(
                    out,
                    "if (RLEX_RARELY(yy_cp >= {guts}rlex_vector_limit)) goto rlex_tables;"
                );
            }
            out.line("{");
            out.indented(|out| {
                self.write_probe(out);
                self.write_choice(out);
            });
            out.line("}");
            match self.returns {
                Returns::None => out.line("goto rlex_found;"),
                _ => out.line("goto rlex_token;"),
            }
        });
    }

    /// Leaves the text's slot in `rlex_slot`, and zero in `rlex_differs` if the key there is its own.
    fn write_probe(&self, out: &mut CodeWriter) {
        let (id, hash) = (self.id, &self.hash);
        let words = hash.multipliers.len();
        let (most, beyond) = (8 * words, if hash.has_prefixes { 8 * words } else { 0 });
        let fold = if self.keywords.folded { " | RLEX_CASE_BITS" } else { "" };
        out.line("size_t rlex_length = (size_t) (yy_cp - yy_bp);");
        writeln!(out, "size_t rlex_used = rlex_length > {most} ? {beyond} : rlex_length;");
        writeln!(
            out,
            "uint64_t rlex_low = (RLEX_LOW_WORD(yy_bp){fold}) & RLEX_LOW_MASK(rlex_used);"
        );
        let mut product = format!("rlex_low * UINT64_C({:#x})", hash.multipliers[0]);
        let mut differs = format!("yy_keys_{id}[rlex_slot] ^ rlex_low");
        if let Some(multiplier) = hash.multipliers.get(1) {
            writeln!(
                out,
                "uint64_t rlex_high = (rlex_word_at(yy_bp + 8){fold}) & RLEX_HIGH_MASK(rlex_used);"
            );
            product += &format!(" + rlex_high * UINT64_C({multiplier:#x})");
            differs = format!(
                "(yy_keys_{id}[2 * rlex_slot] ^ rlex_low) | (yy_keys_{id}[2 * rlex_slot + 1] ^ rlex_high)"
            );
        }
        writeln!(out, "uint64_t rlex_hash = {product};");
        write!(out, "size_t rlex_slot = (size_t) (rlex_hash >> {}", hash.shift);
        if !hash.displacements.is_empty() {
            let (mask, shift) = (hash.slot_count() - 1, hash.bucket_shift);
            write!(out, " & {mask}) ^ (size_t) (yy_displacements_{id}[rlex_hash >> {shift}]");
        }
        writeln!(out, ");\nuint64_t rlex_differs = {differs};");
    }

    fn write_choice(&self, out: &mut CodeWriter) {
        let (id, name) = (self.id, number(self.keywords.otherwise));
        writeln!(out, "yy_act = (int) yy_key_rules_{id}[2 * rlex_slot + (rlex_differs != 0)];");
        if self.returns != Returns::KeywordsAndName {
            writeln!(out, "if (rlex_differs || yy_act == {name}) goto yy_rule_{name};");
        }
        if self.hash.has_prefixes {
            out.line("if (RLEX_RARELY(!yy_act)) goto rlex_tables;");
        }
    }
}
