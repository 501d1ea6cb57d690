//! A progress bar on standard error, for work that takes long enough to need one.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::job::{Job, Pace};

const PATIENCE: Duration = Duration::from_millis(300);
const REDRAW: Duration = Duration::from_millis(80);

/// Runs the work to its end. The bar shows only on a terminal.
pub fn show<T>(work: impl AsyncFnOnce(Pace) -> T) -> T {
    let (mut job, mut due, mut bar) = (Job::new(work), Instant::now() + PATIENCE, None);
    loop {
        if let Some(result) = job.step() {
            bar.inspect(ProgressBar::finish_and_clear);
            return result;
        }
        if Instant::now() >= due {
            due = Instant::now() + REDRAW;
            let bar = bar.get_or_insert_with(|| {
                let style = ProgressStyle::with_template("{bar:24} {elapsed:>4}  {msg}");
                ProgressBar::new(100)
                    .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            });
            let progress = job.progress();
            bar.set_position((100.0 * progress.done) as u64);
            bar.set_message(progress.stage);
        }
    }
}
