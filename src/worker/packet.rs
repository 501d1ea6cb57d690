//! How messages cross between threads.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Failure, Frame};
use crate::import::Account;
use crate::report::{Activation, Outcome, Reach, Report};
use crate::scene::Scene;
use crate::stats::Estimate;

/// JSON for the small parts of a message, and transferable buffers for the large.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Packet {
    /// The small parts.
    pub json: String,
    /// The large parts.
    pub buffers: Vec<Vec<u8>>,
}

/// A number that crosses in a buffer.
pub trait Number: Copy {
    /// The number's bytes.
    fn pack(self) -> [u8; 4];
    /// The number with these bytes.
    fn unpack(bytes: [u8; 4]) -> Self;
}

impl Number for u32 {
    fn pack(self) -> [u8; 4] {
        self.to_le_bytes()
    }
    fn unpack(bytes: [u8; 4]) -> Self {
        Self::from_le_bytes(bytes)
    }
}

impl Number for f32 {
    fn pack(self) -> [u8; 4] {
        self.to_le_bytes()
    }
    fn unpack(bytes: [u8; 4]) -> Self {
        Self::from_le_bytes(bytes)
    }
}

impl Packet {
    /// A packet of JSON alone.
    pub fn new(value: &impl Serialize) -> Self {
        let json = serde_json::to_string(value).expect("messages have only text as keys");
        Self { json, buffers: Vec::new() }
    }

    /// Adds a buffer.
    pub fn with<T: Number>(mut self, numbers: &[T]) -> Self {
        self.buffers.push(numbers.iter().flat_map(|number| number.pack()).collect());
        self
    }

    /// Reads the JSON.
    pub fn value<T: DeserializeOwned>(&self) -> Result<T, Failure> {
        Ok(serde_json::from_str(&self.json)?)
    }

    /// Reads the JSON of a [`Failure`]. Serde's own way with a tagged enum would have the page
    /// download the code for an [`Account`] twice.
    pub fn failure(&self) -> Result<Failure, Failure> {
        #[derive(Deserialize)]
        struct Sent<T> {
            kind: String,
            message: Option<T>,
            reading: Option<Box<Account>>,
        }
        Ok(match self.value::<Sent<String>>() {
            Ok(Sent { kind, .. }) if kind == "cancelled" => Failure::Cancelled,
            Ok(Sent { message, .. }) => Failure::Crashed { message: message.unwrap_or_default() },
            Err(_) => {
                let Sent { message, reading, .. } = self.value()?;
                Failure::BadInput { message: message.unwrap_or_default(), reading }
            }
        })
    }

    /// Reads a buffer; a missing one is empty.
    pub fn numbers<T: Number>(&self, index: usize) -> Vec<T> {
        let bytes = self.buffers.get(index).map_or(&[][..], Vec::as_slice);
        bytes.as_chunks().0.iter().map(|&word| T::unpack(word)).collect()
    }
}

/// A report's JSON lacks what only the page needs: the options that its notes name, and titles.
/// Its flattened parts travel apart, since the code that reads them out of it is large.
impl From<Outcome> for Packet {
    fn from(Outcome { mut report, row_seconds }: Outcome) -> Self {
        let Report { spread, protection, explanation, selection, sweep, .. } = &mut report;
        let parts =
            (spread.take(), protection.take(), explanation.take(), selection.take(), sweep.take());
        Self::new(&(&report, parts, &report.notes, &report.titles, row_seconds))
    }
}

impl TryFrom<Packet> for Outcome {
    type Error = Failure;
    fn try_from(packet: Packet) -> Result<Self, Failure> {
        let (report, parts, notes, titles, row_seconds) = packet.value()?;
        let (spread, protection, explanation, selection, sweep) = parts;
        let whole = Report { spread, protection, explanation, selection, sweep, ..report };
        Ok(Self { report: Report { notes, titles, ..whole }, row_seconds })
    }
}

impl From<&Reach> for Packet {
    fn from(reach: &Reach) -> Self {
        let Reach { seeds, runs, chance, contested, by_seed } = reach;
        Self::new(&(seeds, runs)).with(chance).with(contested).with(by_seed)
    }
}

impl TryFrom<Packet> for Reach {
    type Error = Failure;
    fn try_from(packet: Packet) -> Result<Self, Failure> {
        let (seeds, runs) = packet.value()?;
        let [chance, contested, by_seed] = [0, 1, 2].map(|index| packet.numbers(index));
        Ok(Self { seeds, runs, chance, contested, by_seed })
    }
}

/// A glance: a reach, with its spread in a buffer of its own.
impl From<&(Reach, Estimate)> for Packet {
    fn from((reach, spread): &(Reach, Estimate)) -> Self {
        let mut packet = Self::from(reach);
        packet.buffers.push(Self::new(spread).json.into());
        packet
    }
}

impl TryFrom<Packet> for (Reach, Estimate) {
    type Error = Failure;
    fn try_from(mut packet: Packet) -> Result<Self, Failure> {
        let json = String::from_utf8(packet.buffers.pop().unwrap_or_default()).unwrap_or_default();
        let spread = serde_json::from_str(&json)?;
        Ok((packet.try_into()?, spread))
    }
}

impl From<&Frame> for Packet {
    fn from(frame: &Frame) -> Self {
        Self::new(&frame.settled).with(&frame.positions)
    }
}

impl TryFrom<Packet> for Frame {
    type Error = Failure;
    fn try_from(packet: Packet) -> Result<Self, Failure> {
        Ok(Self { settled: packet.value()?, positions: packet.numbers(0) })
    }
}

impl From<&Scene> for Packet {
    fn from(scene: &Scene) -> Self {
        let Scene { nodes, names, labels, degrees, edges, positions, directed, partial } = scene;
        let small = Self::new(&(names, labels, directed, partial));
        small.with(nodes).with(degrees).with(edges).with(positions)
    }
}

impl TryFrom<Packet> for Scene {
    type Error = Failure;
    fn try_from(packet: Packet) -> Result<Self, Failure> {
        let (names, labels, directed, partial) = packet.value()?;
        let [nodes, degrees, edges] = [0, 1, 2].map(|index| packet.numbers(index));
        let positions = packet.numbers(3);
        Ok(Self { nodes, names, labels, degrees, edges, positions, directed, partial })
    }
}

impl From<&[Activation]> for Packet {
    fn from(cascade: &[Activation]) -> Self {
        let fields = |a: &Activation| [a.node, a.step, a.parent, a.seed];
        Self::default().with(&cascade.iter().flat_map(fields).collect::<Vec<_>>())
    }
}

impl From<Packet> for Vec<Activation> {
    fn from(packet: Packet) -> Self {
        let activation =
            |&[node, step, parent, seed]: &[u32; 4]| Activation { node, step, parent, seed };
        packet.numbers(0).as_chunks().0.iter().map(activation).collect()
    }
}
