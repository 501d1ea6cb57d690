//! Generators, samples, scenes, the layout and GEXF export.

mod generators;
mod gexf;
mod layout;
mod samples;
mod scene;
