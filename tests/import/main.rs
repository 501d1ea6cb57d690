//! The importer, from the outside: bytes in, graph and notes out.
#![cfg(feature = "engine")]

mod cases;
mod containers;
mod encodings;
mod formats;
mod limits;
mod overrides;
mod round_trip;
mod rules;
mod support;
mod tables;
mod wild;
mod writers;
