//! Decompression that holds nothing until the whole is known to fit the limits.

use std::io::{Cursor, Read};

use flate2::bufread::MultiGzDecoder;
use zip::ZipArchive;

use super::starts_table;
use crate::import::parse::draft::Draft;
use crate::import::parse::fault::{Fault, Limit, Result};
use crate::question::Limits;

/// How many bytes it takes to tell what a file holds.
const HEAD: usize = 1 << 16;

pub type Zip<'b> = ZipArchive<Cursor<&'b [u8]>>;

pub fn damaged(cause: &dyn std::fmt::Display) -> Fault {
    Fault::new(format!(
        "The archive cannot be unpacked ({cause}). Download it again, or unpack it first."
    ))
}

/// Something compressed, which can be read more than once.
pub enum Packed<'p, 'b> {
    Gzip(&'b [u8]),
    Entry(&'p mut Zip<'b>, usize),
}

impl Packed<'_, '_> {
    /// A reader, the packed size, and the unpacked size that is claimed.
    fn open(&mut self) -> Result<(Box<dyn Read + '_>, u64, u64)> {
        Ok(match self {
            Self::Gzip(bytes) => {
                let claimed = bytes.last_chunk().map_or(0, |&size| u32::from_le_bytes(size));
                (Box::new(MultiGzDecoder::new(*bytes)), bytes.len() as u64, claimed.into())
            }
            Self::Entry(zip, index) => {
                let entry = zip.by_index(*index).map_err(|error| damaged(&error))?;
                let (packed, claimed) = (entry.compressed_size(), entry.size());
                (Box::new(entry), packed, claimed)
            }
        })
    }

    /// The first lines, as far as they can be read.
    pub fn head(&mut self) -> Vec<u8> {
        let mut head = Vec::new();
        if let Ok((reader, ..)) = self.open() {
            // A fault is met again if this part is chosen.
            reader.take(HEAD as u64).read_to_end(&mut head).ok();
        }
        if head.len() == HEAD {
            head.truncate(memchr::memrchr(b'\n', &head).unwrap_or(HEAD));
        }
        head
    }

    /// The content. It is first measured and thrown away, so that an archive without end is
    /// refused without the memory.
    pub async fn unpack(&mut self, draft: &mut Draft<'_>) -> Result<Vec<u8>> {
        let mut lines = starts_table(&self.head(), draft).then(LineCount::default);
        let limits = &draft.options.limits;
        draft.pace.stage("Measuring the archive");
        let count = |chunk: &[u8]| lines.as_mut().map_or(Ok(()), |lines| lines.add(chunk, limits));
        let size = self.pass(count, draft).await?;
        draft.pace.stage("Unpacking the file");
        let mut bytes = Vec::with_capacity(size as usize);
        let keep = |chunk: &[u8]| {
            bytes.extend_from_slice(chunk);
            Ok(())
        };
        draft.unpacked += self.pass(keep, draft).await?;
        Ok(bytes)
    }

    /// Holds the content against the limit, for a library that will unpack it itself.
    pub async fn measure(&mut self, draft: &mut Draft<'_>) -> Result<()> {
        draft.unpacked += self.pass(|_| Ok(()), draft).await?;
        Ok(())
    }

    /// Shows `take` the content, chunk by chunk. Gives its size.
    async fn pass(
        &mut self,
        mut take: impl FnMut(&[u8]) -> Result<()>,
        draft: &Draft<'_>,
    ) -> Result<u64> {
        let is_entry = matches!(self, Self::Entry(..));
        let (mut reader, packed, claimed) = self.open()?;
        let check = |size: u64| {
            draft.options.limits.check(Limit::Bytes, size.saturating_add(draft.unpacked))
        };
        // The last bytes of a gzip file that was cut short claim any size, so a small one is read on.
        if is_entry || packed > draft.options.limits.bytes / 16 {
            check(claimed)?;
        }
        let (mut buffer, mut size) = (vec![0; 1 << 18], 0);
        loop {
            let read = reader.read(&mut buffer).map_err(|error| damaged(&error))?;
            if read == 0 {
                return Ok(size);
            }
            size += read as u64;
            check(size)?;
            take(&buffer[..read])?;
            draft.pace.at(size as f64 / claimed as f64).await;
        }
    }
}

/// Holds a table against the limits on edges and lines while it is still being unpacked.
#[derive(Default)]
struct LineCount {
    lines: u64,
    /// The bytes since the last chunk that held a line end.
    unbroken: u64,
}

impl LineCount {
    fn add(&mut self, chunk: &[u8], limits: &Limits) -> Result<()> {
        self.lines += memchr::memchr_iter(b'\n', chunk).count() as u64;
        self.unbroken = match memchr::memchr2(b'\n', b'\r', chunk) {
            Some(_) => 0,
            None => self.unbroken + chunk.len() as u64,
        };
        // Only what is past a limit beyond doubt: a line may be blank, and a character two bytes.
        limits.check(Limit::Edges, self.lines.saturating_sub(1000) / 2)?;
        limits.check(Limit::Line, self.unbroken / 2)
    }
}
