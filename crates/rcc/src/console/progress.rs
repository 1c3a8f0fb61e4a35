//! Shows on a terminal that long work is going on.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_secs(1);

/// Runs `work`. Once it has taken a second, a terminal shows `what` and the time so far.
pub(crate) fn with_progress<T>(what: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (finished, waiting) = mpsc::channel::<()>();
    let start = Instant::now();
    let show = move || {
        let mut width = 0;
        while waiting.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            let line = format!("{what}... {} s", start.elapsed().as_secs());
            width = unicode_width::UnicodeWidthStr::width(line.as_str());
            let _ = write!(io::stderr(), "\r{line}");
        }
        if width > 0 {
            let _ = write!(io::stderr(), "\r{:width$}\r", "");
        }
    };
    std::thread::scope(|scope| {
        let _ = std::thread::Builder::new().spawn_scoped(scope, show);
        let _finished = finished;
        work()
    })
}
