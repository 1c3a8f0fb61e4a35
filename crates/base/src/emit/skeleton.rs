//! Skeletons: files in a target language, with named holes and named sections.
//!
//! ```text
//! int @{prefix}lex(void) {      a hole within a line
//!     @{actions}                a hole on its own line: what fills it is indented to match
//! //@ if reentrant              a section, kept or dropped as the back end decides
//! //@ else                      (`//@ unless NAME` is the opposite of `if`; sections nest)
//! //@ end
//! //@ Any other such line is a remark for the skeleton's readers, and is dropped.
//! ```
//!
//! A marker holds one name and no expression, so that decisions stay in Rust.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::CodeWriter;

type Writes<'a> = Box<dyn Fn(&mut CodeWriter) + 'a>;

enum Hole<'a> {
    Text(Cow<'a, str>),
    Code(Writes<'a>),
    Skeleton(Skeleton),
}

/// What goes in each hole, and which sections to keep. One filling can serve many skeletons.
#[derive(Default)]
pub struct Filling<'a> {
    holes: FxHashMap<&'static str, Hole<'a>>,
    sections: FxHashMap<&'static str, bool>,
}

impl<'a> Filling<'a> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn text(&mut self, hole: &'static str, text: impl Into<Cow<'a, str>>) -> &mut Self {
        self.holes.insert(hole, Hole::Text(text.into()));
        self
    }

    /// Fills a hole by running `write`, each time that the hole is reached.
    pub fn code(&mut self, hole: &'static str, write: impl Fn(&mut CodeWriter) + 'a) -> &mut Self {
        self.holes.insert(hole, Hole::Code(Box::new(write)));
        self
    }

    /// Fills a hole with another skeleton, itself filled from this filling.
    pub fn skeleton(&mut self, hole: &'static str, skeleton: Skeleton) -> &mut Self {
        self.holes.insert(hole, Hole::Skeleton(skeleton));
        self
    }

    pub fn section(&mut self, section: &'static str, keep: bool) -> &mut Self {
        self.sections.insert(section, keep);
        self
    }

    fn keeps(&self, section: &str) -> bool {
        let keep = self.sections.get(section);
        debug_assert!(keep.is_some(), "nothing decides the section `{section}`");
        keep == Some(&true)
    }

    fn fill(&self, hole: &str, out: &mut CodeWriter) {
        debug_assert!(self.holes.contains_key(hole), "nothing fills the hole `{hole}`");
        match self.holes.get(hole) {
            Some(Hole::Text(text)) => out.text(text),
            Some(Hole::Code(write)) => write(out),
            Some(Hole::Skeleton(skeleton)) => skeleton.write(self, out),
            None => {}
        }
    }
}

/// The text of a skeleton, as `include_str!` gives it.
#[derive(Clone, Copy, Debug)]
pub struct Skeleton(pub &'static str);

impl Skeleton {
    pub fn write(self, filling: &Filling, out: &mut CodeWriter) {
        // For each open section, whether its current branch is kept.
        let mut open: Vec<bool> = Vec::new();
        for line in self.0.lines() {
            let kept = !open.contains(&false);
            let Some(marker) = line.trim_start().strip_prefix("//@") else {
                if kept {
                    write_line(line, filling, out);
                }
                continue;
            };
            match marker.split_whitespace().collect::<Vec<_>>()[..] {
                ["if", section] => open.push(kept && filling.keeps(section)),
                ["unless", section] => open.push(kept && !filling.keeps(section)),
                ["else"] => open.last_mut().into_iter().for_each(|branch| *branch = !*branch),
                ["end"] => drop(open.pop()),
                _ => {}
            }
        }
        debug_assert!(open.is_empty(), "a section is never closed");
    }
}

fn write_line(line: &str, filling: &Filling, out: &mut CodeWriter) {
    let content = line.trim_start();
    if let Some(("", hole, "")) = next_hole(content) {
        out.indented_by(line.len() - content.len(), |out| filling.fill(hole, out));
        return out.end_line();
    }
    let mut rest = line;
    while let Some((before, hole, after)) = next_hole(rest) {
        out.text(before);
        filling.fill(hole, out);
        rest = after;
    }
    out.line(rest);
}

/// The text before the first hole, its name, and the text after it.
fn next_hole(text: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = text.split_once("@{")?;
    let (hole, after) = rest.split_once('}')?;
    Some((before, hole, after))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Sources;

    #[test]
    fn fills_holes_and_keeps_chosen_sections() {
        let skeleton = Skeleton(
            "//@ A remark.\nint @{name}() {\n//@ if pure\n//@ if undecided\nno\n//@ else\nno\n\
             //@ end\n//@ else\n  @{body}\n  @{nothing}\n//@ end\n}\n",
        );
        let mut filling = Filling::new();
        filling.text("name", "f").text("nothing", "").section("pure", false);
        filling.skeleton("body", Skeleton("a();\n@{more}")).code("more", |out| out.line("b();"));
        let sources = Sources::new();
        let mut out = CodeWriter::new(&sources, "out.c", true);
        skeleton.write(&filling, &mut out);
        assert_eq!(out.finish().text, b"int f() {\n  a();\n  b();\n}\n");
    }
}
