//! Excel workbooks, through calamine.

use std::collections::BTreeSet;
use std::io::Cursor;

use calamine::{Data, Reader, SheetVisible, Xls, Xlsx};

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
    for calamine::Sheet { name, visible, .. } in workbook.sheets_metadata().to_vec() {
        let Some((mut sheet, has_empty)) =
            xlsx_sheet(&mut workbook, &name, &BTreeSet::new(), draft).await?
        else {
            continue;
        };
        // A program that writes formulas need not work them out.
        let formulas = if has_empty { formulas(&mut workbook, &name) } else { BTreeSet::new() };
        if !formulas.is_empty() {
            draft.unpacked -= draft.unpacked.min(sheet.text.len() as u64);
            sheet = xlsx_sheet(&mut workbook, &name, &formulas, draft)
                .await?
                .map_or(sheet, |again| again.0);
        }
        sheet.hidden = visible != SheetVisible::Visible;
        sheets.push(sheet);
    }
    Ok(sheets)
}

type Workbook<'b> = Xlsx<Cursor<&'b [u8]>>;

/// The places of a sheet's first formulas.
fn formulas(workbook: &mut Workbook, name: &str) -> BTreeSet<(u32, u32)> {
    let Ok(mut cells) = workbook.worksheet_cells_reader(name) else { return BTreeSet::new() };
    let cells = std::iter::from_fn(|| cells.next_formula().ok().flatten());
    cells
        .filter(|cell| !cell.get_value().is_empty())
        .map(|cell| cell.get_position())
        .take(100_000)
        .collect()
}

/// A sheet, and whether any cell is written without a value. Such cells among `formulas` are marked.
async fn xlsx_sheet(
    workbook: &mut Workbook<'_>,
    name: &str,
    formulas: &BTreeSet<(u32, u32)>,
    draft: &mut Draft<'_>,
) -> Result<Option<(Sheet, bool)>> {
    // A chart's sheet has no cells.
    let Ok(mut cells) = workbook.worksheet_cells_reader(name) else { return Ok(None) };
    let (mut sheet, rows, mut has_empty) = (Sheet::new(name), cells.dimensions().end.0, false);
    while let Some(cell) = cells.next_cell().map_err(|error| unreadable(&error))? {
        let ((row, column), value) = (cell.get_position(), Data::from(cell.get_value().clone()));
        has_empty |= value == Data::Empty;
        let is_unworked = value == Data::Empty && formulas.contains(&(row, column));
        sheet.put(
            row as usize,
            column as usize,
            &if is_unworked { "=…".into() } else { text(&value) },
            draft,
        )?;
        if row % 1024 == 0 {
            draft.pace.at(f64::from(row) / f64::from(rows)).await;
        }
    }
    Ok(Some((sheet, has_empty)))
}

/// The sheets of an xls file.
pub fn xls(bytes: &[u8], draft: &mut Draft) -> Result<Vec<Sheet>> {
    let mut workbook = Xls::new(Cursor::new(bytes)).map_err(|error| unreadable(&error))?;
    let mut sheets = Vec::new();
    for calamine::Sheet { name, visible, .. } in workbook.sheets_metadata().to_vec() {
        let range = workbook.worksheet_range(&name).map_err(|error| unreadable(&error))?;
        let (mut sheet, (top, left)) = (Sheet::new(&name), range.start().unwrap_or_default());
        sheet.hidden = visible != SheetVisible::Visible;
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
        Data::DateTime(span) if span.is_duration() => {
            let seconds = (span.as_f64() * 86_400.0).round() as u64;
            format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
        }
        other => other.to_string(),
    }
}
