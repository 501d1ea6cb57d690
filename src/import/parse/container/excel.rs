//! Excel workbooks, through calamine.

use std::io::Cursor;

use calamine::{Data, Reader, Xls, Xlsx};

use super::sheet::Sheet;
use crate::import::parse::draft::Draft;
use crate::import::parse::fault::{Fault, Result};

fn unreadable(cause: &dyn std::fmt::Display) -> Fault {
    Fault::new(format!(
        "The file cannot be opened as a workbook ({cause}). Save its edges as CSV, without a password."
    ))
}

/// The sheets of an xlsx file, cell by cell, so that one far-off cell costs no memory.
pub async fn xlsx(bytes: &[u8], draft: &mut Draft<'_>) -> Result<Vec<Sheet>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| unreadable(&error))?;
    let mut sheets = Vec::new();
    for name in workbook.sheet_names() {
        // A chart's sheet has no cells.
        let Ok(mut cells) = workbook.worksheet_cells_reader(&name) else { continue };
        let (mut sheet, rows) = (Sheet::new(&name), cells.dimensions().end.0);
        while let Some(cell) = cells.next_cell().map_err(|error| unreadable(&error))? {
            let (row, column) = cell.get_position();
            sheet.put(
                row as usize,
                column as usize,
                &text(&cell.get_value().clone().into()),
                draft,
            )?;
            if row % 1024 == 0 {
                draft.pace.at(f64::from(row) / f64::from(rows)).await;
            }
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

/// The sheets of an xls file.
pub fn xls(bytes: &[u8], draft: &mut Draft) -> Result<Vec<Sheet>> {
    let mut workbook = Xls::new(Cursor::new(bytes)).map_err(|error| unreadable(&error))?;
    let mut sheets = Vec::new();
    for name in workbook.sheet_names() {
        let range = workbook.worksheet_range(&name).map_err(|error| unreadable(&error))?;
        let (mut sheet, (top, left)) = (Sheet::new(&name), range.start().unwrap_or_default());
        for (row, column, cell) in range.used_cells() {
            sheet.put(top as usize + row, left as usize + column, &text(cell), draft)?;
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn text(cell: &Data) -> String {
    match cell {
        // Left as the count of days that it is stored as, a date would pass for a weight.
        Data::DateTime(date) if date.is_datetime() && (0.0..3e6).contains(&date.as_f64()) => {
            let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
        }
        other => other.to_string(),
    }
}
