//! The engine, through its public interface and the command line.

mod choosing;
mod command_line;
mod enumeration;
mod hard_cases;
mod many_seeds;
mod models;
mod names;
mod paper;
mod reference;
mod support;
