//! The engine, through its public interface and the command line.

mod choosing;
mod command_line;
mod enumeration;
mod many_seeds;
mod models;
mod paper;
mod reference;
mod support;
