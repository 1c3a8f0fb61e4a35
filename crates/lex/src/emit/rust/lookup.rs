//! The function that tells a keyword from a name, once the name has been matched.

use rcc_base::{CodeWriter, Filling, Skeleton};

use super::number;
use crate::emit::plan::{KeywordHash, Keywords, KeywordsId};

const SKELETON: Skeleton = Skeleton(include_str!("skeleton/lookup.rs"));
const KEYS_PER_LINE: usize = 4;

pub(super) struct Lookup<'a> {
    id: KeywordsId,
    keywords: &'a Keywords,
    hash: KeywordHash,
}

impl<'a> Lookup<'a> {
    pub(super) fn new(id: KeywordsId, keywords: &'a Keywords) -> Self {
        Self { id, keywords, hash: KeywordHash::new(keywords) }
    }

    pub(super) fn write(&self, out: &mut CodeWriter) {
        let hash = &self.hash;
        let most = 8 * hash.multipliers.len();
        let multiplier = |index: usize| format!("{:#x}", hash.multipliers.get(index).unwrap_or(&0));
        let mut filling = Filling::new();
        filling
            .section("two_words", hash.multipliers.len() == 2)
            .section("displaced", !hash.displacements.is_empty())
            .section("prefixes", hash.has_prefixes)
            .text("id", self.id.to_string())
            .text("most", most.to_string())
            .text("overlong", if hash.has_prefixes { most } else { 0 }.to_string())
            .text("fold", if self.keywords.folded { " | 0x2020_2020_2020_2020" } else { "" })
            .text("low_multiplier", multiplier(0))
            .text("high_multiplier", multiplier(1))
            .text("shift", hash.shift.to_string())
            .text("bucket_shift", hash.bucket_shift.to_string())
            .text("slots", hash.slot_count().to_string())
            .text("name", number(self.keywords.otherwise).to_string())
            .code("arrays", |out| self.write_arrays(out));
        SKELETON.write(&filling, out);
    }

    fn write_arrays(&self, out: &mut CodeWriter) {
        let keys: Vec<_> = self.hash.key_words().map(|word| format!("{word:#x},")).collect();
        writeln!(out, "static KEYS: [u64; {}] = [", keys.len());
        keys.chunks(KEYS_PER_LINE).for_each(|line| writeln!(out, "    {}", line.join(" ")));
        out.line("];");
        out.rust_array("RULES", &self.hash.rules(self.keywords.otherwise).collect::<Vec<_>>());
        if !self.hash.displacements.is_empty() {
            out.rust_array("DISPLACEMENTS", &self.hash.displacements);
        }
    }
}
