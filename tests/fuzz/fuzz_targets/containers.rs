//! OpenDocument sheets, and the choice among an archive's files.
#![no_main]

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

// The archive is built here, as random bytes would never get past its checksums.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let is_xml = data.starts_with(b"<");
    let names = if is_xml { ["content.xml", "mimetype"] } else { ["a.csv", "b.csv"] };
    let mut parts = data.splitn(2, |&byte| byte == 0x0c);
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for name in names {
        archive.start_file(name, stored).unwrap();
        archive.write_all(parts.next().unwrap_or_default()).unwrap();
    }
    seedscope_fuzz::check_file(&archive.finish().unwrap().into_inner());
});
