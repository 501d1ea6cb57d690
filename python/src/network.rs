//! A network, from a file's bytes or from arrays, and the questions put to it.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use seedscope::analysis::{Caller, answer_in_steps, per_node};
use seedscope::graph::NodeId;
use seedscope::import::{self, Account};
use seedscope::{Notation, Source};

use crate::report::Report;
use crate::waiting::wait;
use crate::{options, spelled};

/// A file's name and its bytes.
type File = (String, PyBackedBytes);

fn source((name, bytes): File) -> Source {
    Source { name, bytes: bytes.to_vec() }
}

/// The package's `Arrays`. The numbers come as the bytes of NumPy's arrays.
#[derive(FromPyObject)]
struct Arrays {
    names: Vec<String>,
    /// The source and the target of each edge in turn, as `u32`.
    ends: PyBackedBytes,
    /// As `f64`, like `times`. Empty if there are none.
    weights: PyBackedBytes,
    times: PyBackedBytes,
    has_dates: bool,
    /// Each column's name, and by node its cell.
    columns: Vec<(String, Vec<String>)>,
}

fn floats(bytes: &[u8]) -> impl Iterator<Item = f64> {
    bytes.as_chunks().0.iter().map(|&number| f64::from_ne_bytes(number))
}

/// A network, and for a file how it was read.
#[pyclass(frozen, module = "seedscope._native")]
pub struct Network {
    network: Arc<seedscope::Network>,
    reading: Option<Arc<Account>>,
}

#[pymethods]
impl Network {
    #[staticmethod]
    fn read(
        py: Python,
        file: File,
        table: Option<File>,
        json: String,
        watcher: Option<&Bound<PyAny>>,
    ) -> PyResult<Self> {
        wait(py, 0, watcher, move |line| {
            let (file, table, settings) = (source(file), table.map(source), options(&json)?.0);
            let loaded = line.follow(async |pace| {
                Ok(import::load(&file, table.as_ref(), &settings, &pace).await?)
            })?;
            Ok(Self { network: loaded.network.into(), reading: Some(loaded.reading.into()) })
        })
    }

    #[staticmethod]
    fn build(py: Python, arrays: Arrays, table: Option<File>, json: String) -> PyResult<Self> {
        wait(py, 0, None, move |_| {
            let Arrays { names, ends, weights, times, has_dates, columns } = arrays;
            let (ends, mut weights) = (ends.as_chunks().0.as_chunks().0, floats(&weights));
            let edges = ends.iter().map(|ends: &[_; 2]| {
                let [source, target] = ends.map(NodeId::from_ne_bytes);
                (source, target, weights.next())
            });
            let mut builder = (seedscope::Network::builder().settings(options(&json)?.0))
                .nodes(&names)
                .numbered_edges(edges)
                .times(floats(&times))
                .notation(if has_dates { Notation::Dates } else { Notation::Numbers });
            for (name, cells) in columns {
                builder = builder.column(&name, names.iter().zip(cells));
            }
            if let Some(table) = table {
                builder = builder.node_table(source(table));
            }
            Ok(Self { network: builder.build()?.into(), reading: None })
        })
    }

    fn names(&self) -> Vec<&str> {
        let nodes = 0..self.network.node_count() as NodeId;
        nodes.map(|node| self.network.names.name(node)).collect()
    }

    /// The numbers of nodes and of edges, and whether it is directed.
    fn size(&self) -> (usize, usize, bool) {
        (self.network.node_count(), self.network.edge_count(), self.network.directed)
    }

    fn notes(&self) -> Vec<(String, String)> {
        self.network.notes().iter().map(spelled).collect()
    }

    fn answer(
        &self,
        py: Python,
        json: String,
        threads: usize,
        watcher: Option<&Bound<PyAny>>,
    ) -> PyResult<(Report, String)> {
        let (network, reading) = (self.network.clone(), self.reading.clone());
        wait(py, threads, watcher, move |line| {
            let question = options(&json)?.1;
            let outcome = line.follow(async |pace| {
                answer_in_steps(&network, &question, &Caller::new(pace)).await
            })?;
            let printed = outcome.report.to_json(reading.as_deref());
            Ok((Report(outcome.report.into()), printed.map_err(|error| error.to_string())?))
        })
    }

    /// Each node's chance of being reached, and the two ends of its interval.
    fn chances(
        &self,
        py: Python,
        json: String,
        threads: usize,
        watcher: Option<&Bound<PyAny>>,
    ) -> PyResult<Vec<u8>> {
        let network = self.network.clone();
        wait(py, threads, watcher, move |line| {
            let (question, nodes) = (options(&json)?.1, 0..network.node_count() as NodeId);
            let reach = line.follow(async |pace| {
                per_node::chance(&network, &question, &Vec::from_iter(nodes), &pace).await
            })?;
            let figures = reach.estimates().flat_map(|it| [it.value, it.low, it.high]);
            Ok(figures.flat_map(f64::to_ne_bytes).collect())
        })
    }
}
