//! Cascades in 512 worlds at once, under any rule of activation, and the arrays that they work in.

pub mod arena;
pub mod backlog;
pub mod cascade;
pub mod counter;
pub mod layer;
pub mod memory;
pub mod node_set;
pub mod tile;
pub mod word;
