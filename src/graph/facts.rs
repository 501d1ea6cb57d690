//! What a file says of its network beyond names, arcs and weights.

use serde::{Deserialize, Serialize};

use super::NodeId;

/// One fact about every node, such as its village or its age.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct NodeColumn {
    pub(crate) name: String,
    pub(crate) is_number: bool,
    /// The distinct values, in the order first met.
    pub(crate) values: Vec<String>,
    /// By node, one more than its value's place; 0 if it has none.
    pub(crate) codes: Vec<u32>,
}

impl NodeColumn {
    /// Its header or attribute name. No two columns of a network have the same, in any letter case.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether every value is a number. They are then written as Rust parses them.
    pub fn is_number(&self) -> bool {
        self.is_number
    }

    /// The node's value, if it has one.
    pub fn get(&self, node: NodeId) -> Option<&str> {
        let code = *self.codes.get(node as usize)? as usize;
        Some(&self.values[code.checked_sub(1)?])
    }

    /// The number of different values.
    pub fn distinct(&self) -> usize {
        self.values.len()
    }

    /// The number of nodes without a value.
    pub fn missing(&self) -> usize {
        self.codes.iter().filter(|&&code| code == 0).count()
    }

    /// The column of just these nodes, numbered anew.
    fn of(&self, nodes: impl Iterator<Item = NodeId>) -> Self {
        let (mut recoded, mut values) = (vec![0; self.values.len() + 1], Vec::new());
        let code = |node: NodeId| {
            let old = self.codes.get(node as usize).map_or(0, |&code| code as usize);
            if old > 0 && recoded[old] == 0 {
                values.push(self.values[old - 1].clone());
                recoded[old] = values.len() as u32;
            }
            recoded[old]
        };
        let codes = nodes.map(code).collect();
        Self { name: self.name.clone(), is_number: self.is_number, values, codes }
    }
}

/// An arc that was listed several times, each a try of its own.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tries {
    pub source: NodeId,
    pub target: NodeId,
    /// The chance that any succeeds, which is the arc's weight.
    pub any: f64,
    /// Their sum, which LT takes in its place.
    pub sum: f64,
}

/// They travel in a graph's [`Names`](super::Names), since `Graph` can have no further field.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Facts {
    pub columns: Vec<NodeColumn>,
    pub tries: Vec<Tries>,
}

impl Facts {
    /// The facts of a part of the network. `new` gives the number there of each node that is in it.
    pub fn of_part(&self, nodes: usize, new: impl Fn(NodeId) -> Option<NodeId>) -> Self {
        let kept = || (0..nodes as NodeId).filter(|&node| new(node).is_some());
        let moved = |tries: &Tries| {
            Some(Tries { source: new(tries.source)?, target: new(tries.target)?, ..*tries })
        };
        Self {
            columns: self
                .columns
                .iter()
                .map(|column| column.of(kept()))
                .filter(|c| c.distinct() > 0)
                .collect(),
            tries: self.tries.iter().filter_map(moved).collect(),
        }
    }
}
