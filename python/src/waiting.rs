//! Runs the engine on threads of its own, while Python's thread waits without its lock.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, Weak};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use seedscope::Message;
use seedscope::job::{self, Pace, Progress};

use crate::bad_input;

/// So often Python gets to see Ctrl-C, and the progress.
const TICK: Duration = Duration::from_millis(50);
/// That of a main thread on Linux, on which the command line does the same work.
const STACK: usize = 8 << 20;

/// The work's line to whoever waits for it.
pub struct Line(Weak<Mutex<Progress>>);

impl Line {
    /// Runs stepped work until it ends, or nobody waits for it any more.
    pub fn follow<T>(
        &self,
        work: impl AsyncFnOnce(Pace) -> Result<T, Message>,
    ) -> Result<T, Message> {
        let tell = |progress: &Progress| match self.0.upgrade() {
            Some(shown) => {
                _ = shown.lock().map(|mut shown| shown.clone_from(progress));
                ControlFlow::Continue(())
            }
            None => ControlFlow::Break(()),
        };
        job::watch(work, tell).unwrap_or_else(|| Err("Cancelled.".into()))
    }
}

/// Gives the work's result. If Ctrl-C or `watcher` raises, this returns at once, and the work
/// ends at its next step. `threads` may be 0 for all cores.
pub fn wait<T: Send + 'static>(
    py: Python,
    threads: usize,
    watcher: Option<&Bound<PyAny>>,
    work: impl FnOnce(Line) -> Result<T, Message> + Send + 'static,
) -> PyResult<T> {
    // A pool for each call costs microseconds, and unlike a global one it survives a fork.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK).build();
    let pool = pool.map_err(|error| {
        bad_input(format!("The threads could not start: {error}. Give fewer threads.").into())
    })?;
    let (progress, (sender, mut receiver)) = (Arc::<Mutex<Progress>>::default(), channel());
    let line = Line(Arc::downgrade(&progress));
    pool.spawn(move || {
        // A panic drops the sender, which tells the other side.
        _ = catch_unwind(AssertUnwindSafe(move || sender.send(work(line)).is_ok()));
    });
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(TICK)) {
            Ok(result) => return result.map_err(bad_input),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                let fault = "Seedscope's engine has failed. Please report this, with the input.";
                return Err(PyRuntimeError::new_err(fault));
            }
        }
        let now = progress.lock().map(|it| (it.stage.clone(), it.done));
        if let Some((watcher, now)) = watcher.zip(now.ok()) {
            watcher.call1(now)?;
        }
    }
}
