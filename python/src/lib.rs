//! The Python package's way to the engine. It converts and waits, and holds no analysis.

mod network;
mod report;
mod waiting;

use pyo3::prelude::*;
use seedscope::question::{self, Scope};
use seedscope::{Message, Question, ReadSettings};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

pyo3::import_exception!(seedscope._messages, BadInput);

/// An option's keyword. Python keeps `from` for itself.
fn keyword(option: &str) -> String {
    if option == "from" { "from_".into() } else { option.into() }
}

/// A note or an error as its text, with keywords in place of flags, and its kind.
fn spelled(message: &Message) -> (String, String) {
    (message.calling_options(keyword), format!("{:?}", message.kind()))
}

fn bad_input(message: Message) -> PyErr {
    BadInput::new_err(spelled(&message).0)
}

/// Reads options from the JSON that the JavaScript module takes too.
fn options(json: &str) -> Result<(ReadSettings, Question), Message> {
    question::from_json(&serde_json::from_str(json).map_err(|error| error.to_string())?)
}

/// The table of options: each one's keyword, kind of value and help, and the commands that it
/// bears on. An option of reading has none.
#[pyfunction]
fn option_rows() -> Vec<(String, String, &'static str, Vec<String>)> {
    let rows = question::rows().filter(|row| row.scope != Scope::Command);
    let describe = |row: &'static question::OptionRow| {
        let commands = seedscope::Command::ALL.iter().filter(|&&command| row.bears_on(command));
        let commands = commands.filter(|_| row.scope != Scope::Reading).map(ToString::to_string);
        (keyword(row.name), format!("{:?}", row.takes), row.help, commands.collect())
    };
    rows.map(describe).collect()
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<network::Network>()?;
    module.add_class::<report::Report>()?;
    module.add_function(wrap_pyfunction!(option_rows, module)?)
}
