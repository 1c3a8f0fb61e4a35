//! Syntax diagrams, in which a terminal is round and a nonterminal square.

use railroad::{
    Choice, Comment, Diagram, Empty, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Stack, Terminal, VerticalGrid,
};
use rcc_yacc::grammar::SymbolId;
use rcc_yacc::spec::bnf::Times;

use super::LoadedGrammar;
use crate::show::escape;

/// A longer alternative goes on in another row.
const WIDEST_ROW: i64 = 820;

/// A page that embeds a diagram sets the variables; a file of its own takes the fallbacks.
pub(crate) const STYLE: &str = "\
svg.railroad{background:var(--paper,#fff)}\
svg.railroad path{stroke:var(--rail,#66718a);stroke-width:1.5;fill:none}\
svg.railroad text{font:13px ui-monospace,Menlo,Consolas,monospace;text-anchor:middle;\
fill:var(--ink,#1c2330)}\
svg.railroad text.comment{font-weight:700}\
svg.railroad rect{stroke:var(--accent,#3457b2);stroke-width:1.3;fill:var(--node,#eef2fb)}\
svg.railroad .terminal rect{stroke:var(--good,#23784a);fill:var(--leaf,#e7f6ec)}\
svg.railroad rect.railroad_canvas{stroke:none;fill:none}";

type Track = Box<dyn Node>;

/// Draws every nonterminal, one under another.
pub fn all(loaded: &LoadedGrammar) -> String {
    let titled = |symbol| -> [Track; 2] {
        let title = escape::visible(loaded.grammar.name(symbol)).into_owned();
        [Box::new(Comment::new(title)), whole(loaded, symbol)]
    };
    let written = loaded.nonterminals().filter(|&symbol| loaded.symbols[symbol].group.is_none());
    let mut diagram = Diagram::new(VerticalGrid::new(written.flat_map(titled).collect()));
    diagram.add_css(STYLE);
    sized(diagram)
}

/// One nonterminal, for a page that has the `STYLE`.
pub(crate) fn svg(loaded: &LoadedGrammar, symbol: SymbolId) -> String {
    sized(Diagram::new(whole(loaded, symbol)))
}

fn sized(diagram: Diagram<impl Node>) -> String {
    let size = diagram.compute_geometry();
    let opening = format!("<svg width=\"{}\" height=\"{}\"", size.width, size.height);
    diagram.to_string().replacen("<svg", &opening, 1)
}

fn whole(loaded: &LoadedGrammar, symbol: SymbolId) -> Track {
    Box::new(Sequence::<Track>::new(vec![
        Box::new(SimpleStart),
        alternatives(loaded, symbol),
        Box::new(SimpleEnd),
    ]))
}

fn alternatives(loaded: &LoadedGrammar, symbol: SymbolId) -> Track {
    let mut tracks: Vec<Track> =
        loaded.alternatives(symbol).map(|(_, rhs)| sequence(loaded, rhs)).collect();
    match tracks.len() {
        0 => Box::new(Comment::new("∅".to_owned())),
        1 => tracks.remove(0),
        _ => Box::new(Choice::new(tracks)),
    }
}

fn sequence(loaded: &LoadedGrammar, symbols: &[SymbolId]) -> Track {
    let (mut rows, mut row, mut width) = (Vec::new(), Vec::new(), 0);
    for track in symbols.iter().map(|&symbol| part(loaded, symbol)) {
        let own = track.compute_geometry().width;
        if width + own > WIDEST_ROW && !row.is_empty() {
            rows.push(Sequence::new(std::mem::take(&mut row)));
            width = 0;
        }
        width += own;
        row.push(track);
    }
    match (rows.is_empty(), row.is_empty()) {
        (_, true) => Box::new(Empty),
        (true, _) => Box::new(Sequence::new(row)),
        _ => Box::new(Stack::new(rows.into_iter().chain([Sequence::new(row)]).collect())),
    }
}

fn part(loaded: &LoadedGrammar, symbol: SymbolId) -> Track {
    let label = |text: &str| escape::visible(text).into_owned();
    match loaded.symbols[symbol].group {
        None if loaded.grammar.is_terminal(symbol) => {
            Box::new(Terminal::new(label(&loaded.symbols[symbol].spelling)))
        }
        None => Box::new(NonTerminal::new(label(loaded.grammar.name(symbol)))),
        Some(Times::Once) => alternatives(loaded, symbol),
        Some(Times::AtMostOnce) => Box::new(Optional::new(alternatives(loaded, symbol))),
        Some(Times::Any) => {
            Box::new(Optional::new(Repeat::new(alternatives(loaded, symbol), Empty)))
        }
        Some(Times::AtLeastOnce) => Box::new(Repeat::new(alternatives(loaded, symbol), Empty)),
    }
}
