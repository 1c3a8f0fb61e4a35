//! Sets of characters, and the ones that have names.

use std::sync::LazyLock;

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};

/// A set of characters. Without `unicode`, the characters U+0000 to U+00FF stand for the bytes.
pub(super) struct CharSet {
    pub(super) members: ClassUnicode,
    pub(super) unicode: bool,
}

impl CharSet {
    pub(super) fn new(ranges: &[(char, char)], unicode: bool) -> Self {
        let ranges = ranges.iter().map(|&(low, high)| ClassUnicodeRange::new(low, high));
        CharSet { members: ClassUnicode::new(ranges), unicode }
    }

    /// Adds the other cases of each Unicode character, and returns how many had any.
    pub(super) fn fold_case(&mut self) -> usize {
        // Folding visits every character, and a wide range has a million.
        static CASED: LazyLock<Option<ClassUnicode>> =
            LazyLock::new(|| unicode_property("Changes_When_Casemapped"));
        let mut cased = self.members.clone();
        if let Some(all) = CASED.as_ref().filter(|_| cased.iter().any(|range| range.len() > 1)) {
            cased.intersect(all);
        }
        cased.case_fold_simple();
        self.members.union(&cased);
        cased.iter().map(ClassUnicodeRange::len).sum()
    }

    pub(super) fn add_all(&mut self, other: &CharSet) {
        self.members.union(&other.members);
        self.unicode |= other.unicode;
    }

    pub(super) fn remove_all(&mut self, other: &CharSet) {
        self.members.difference(&other.members);
    }

    pub(super) fn negated(mut self) -> Self {
        self.members.negate();
        if !self.unicode {
            self.members.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\u{FF}')]));
        }
        self
    }

    pub(super) fn into_hir(self) -> Hir {
        if self.unicode {
            return Hir::class(Class::Unicode(self.members));
        }
        let bytes =
            self.members.iter().map(|r| ClassBytesRange::new(r.start() as u8, r.end() as u8));
        Hir::class(Class::Bytes(ClassBytes::new(bytes)))
    }
}

pub(super) fn unicode_property(name: &str) -> Option<ClassUnicode> {
    Some(match regex_syntax::parse(&format!("\\p{{{name}}}")).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(members)) => members,
        HirKind::Literal(only) => {
            let text = String::from_utf8_lossy(&only.0);
            ClassUnicode::new(text.chars().map(|only| ClassUnicodeRange::new(only, only)))
        }
        _ => ClassUnicode::empty(),
    })
}

/// The members of `[:name:]`, as pairs of lowest and highest.
pub(super) fn posix_class(name: &str) -> Option<&'static [u8]> {
    Some(match name {
        "alnum" => b"09AZaz",
        "alpha" => b"AZaz",
        "blank" => b"\t\t  ",
        "cntrl" => b"\0\x1F\x7F\x7F",
        "digit" => b"09",
        "graph" => b"!~",
        "lower" => b"az",
        "print" => b" ~",
        "punct" => b"!/:@[`{~",
        "space" => b"\t\r  ",
        "upper" => b"AZ",
        "xdigit" => b"09AFaf",
        _ => return None,
    })
}
