//! A report, for its sentences and charts.

use std::collections::BTreeMap;
use std::sync::Arc;

use pyo3::prelude::*;
use seedscope::question::{Scope, row};
use seedscope::{Message, Summary};

use crate::waiting::wait;
use crate::{bad_input, spelled};

/// What the engine has found.
#[pyclass(frozen, module = "seedscope._native")]
pub struct Report(pub Arc<seedscope::Report>);

/// What a pickle holds: the report's own JSON leaves out the titles, and all but the notes' text.
type Pickled = (seedscope::Report, BTreeMap<String, String>, Vec<Message>);

fn failed(error: serde_json::Error) -> PyErr {
    bad_input(format!("The result could not be stored or restored: {error}.").into())
}

impl Report {
    fn summed_up<T: Send + 'static>(
        &self,
        py: Python,
        part: impl FnOnce(Summary) -> T + Send + 'static,
    ) -> PyResult<T> {
        let report = self.0.clone();
        wait(py, 1, None, move |_| Ok(part(report.summary())))
    }
}

#[pymethods]
impl Report {
    #[new]
    fn restore(json: &str) -> PyResult<Self> {
        let (mut report, titles, notes): Pickled = serde_json::from_str(json).map_err(failed)?;
        (report.titles, report.notes) = (titles, notes);
        Ok(Self(report.into()))
    }

    fn __getnewargs__(&self) -> PyResult<(String,)> {
        Ok((serde_json::to_string(&(&*self.0, &self.0.titles, &self.0.notes)).map_err(failed)?,))
    }

    fn seed_names(&self) -> Vec<String> {
        self.0.seed_names()
    }

    fn notes(&self) -> Vec<(String, String)> {
        self.0.notes.iter().map(spelled).collect()
    }

    /// The options, as text, that say what spreads and from where. They ask for a picture of it.
    fn model(&self) -> Vec<(&'static str, String)> {
        let bears = |name: &str| {
            matches!(name, "sources" | "start_among" | "group")
                || (name != "runs" && row(name).is_some_and(|row| row.scope == Scope::Model))
        };
        let given = self.0.settings.iter().flat_map(|settings| settings.given());
        given.filter(|option| bears(option.0)).collect()
    }

    fn findings(&self, py: Python) -> PyResult<Vec<String>> {
        self.summed_up(py, |summary| summary.findings())
    }

    /// The paragraph for a paper, and its references as BibTeX.
    fn methods(&self, py: Python) -> PyResult<(String, String)> {
        self.summed_up(py, |summary| (summary.methods(), summary.bibtex()))
    }

    /// Each chart's name, title and SVG.
    fn charts(&self, py: Python, network: String) -> PyResult<Vec<(&'static str, String, String)>> {
        self.summed_up(py, move |summary| {
            summary.charts(&network).into_iter().map(|it| (it.name, it.title, it.svg)).collect()
        })
    }
}
