//! A table that sorts, and whose rows light their seeds.

use leptos::prelude::*;

use super::words::{estimate, is_lit, node_after};
use crate::present::figures::{count, number};
use crate::present::region_names::region_names;
use crate::present::table::{Cell, Facts, Row, Table};
use crate::ui::state::{Control, State};
use crate::ui::widgets::{button, hint, live, when};

/// The rows shown at first, and how many each press of the button adds.
const FIRST_ROWS: usize = 12;
const MORE_ROWS: usize = 60;
/// The most names that a cell spells out.
const MOST_NAMES: usize = 10;

/// The column sorted by, and whether it falls.
type Order = Option<(usize, bool)>;

pub fn grid(name: &'static str, table: Memo<Table>) -> AnyView {
    grid_of(FIRST_ROWS, name, table)
}

/// A table that shows only so many rows at first.
pub fn grid_of(first_rows: usize, name: &'static str, table: Memo<Table>) -> AnyView {
    let state = State::get();
    let (order, shown) = (RwSignal::new(None), RwSignal::new(first_rows));
    let shows_zeros = RwSignal::new(false);
    let zeros = move || match shows_zeros.get() {
        true => 0,
        false => table.with(|it| it.rows.iter().filter(|row| it.is_zero(row)).count()),
    };
    let columns = Memo::new(move |_| {
        table.with(|t| {
            Vec::from_iter(
                t.columns.iter().enumerate().map(|(at, name)| (name.clone(), t.is_numeric(at))),
            )
        })
    });
    let headings = move || {
        let heading = |(at, (name, is_numeric))| heading(at, name, is_numeric, order);
        columns.get().into_iter().enumerate().map(heading).collect::<Vec<_>>().into_any()
    };
    let rows = move || {
        let mut table = table.get();
        if let Some((column, falls)) = order.get().filter(|order| order.0 < table.columns.len()) {
            table.sort(column, falls, &|node| state.label(node));
        }
        let (columns, all) = (columns.get(), std::mem::take(&mut table.rows));
        all.into_iter()
            .filter(|row| shows_zeros.get() || !table.is_zero(row))
            .take(shown.get())
            .map(|cells| row(state, cells, &columns))
            .collect::<Vec<_>>()
            .into_any()
    };
    let hidden = move || table.read().rows.len().saturating_sub(shown.get() + zeros());
    let unfold_zeros = move || {
        let text = move || format!("Show {} where this is 0", count(zeros(), "row"));
        view! { <button type="button" class="button small" on:click=move |_| shows_zeros.set(true)>{text}</button> }.into_any()
    };
    let more = move || {
        let text = move || match hidden() {
            rest if rest <= MORE_ROWS => format!("Show the other {}", count(rest, "row")),
            rest => format!("Show {MORE_ROWS} more of {}", count(rest, "row")),
        };
        view! { <button type="button" class="button small" on:click=move |_| *shown.write() += MORE_ROWS>{text}</button> }.into_any()
    };
    let is_crowded = move || columns.read().iter().filter(|column| column.1).count() > 3;
    view! {
        <div class="grid">
            <div class="scroll" tabindex="0" role="group" aria-label=format!("Table: {name}")>
                <table class="table" class:crowded=is_crowded aria-label=name>
                    <thead><tr>{live(headings)}</tr></thead>
                    <tbody>{live(rows)}</tbody>
                </table>
            </div>
            {when(move || hidden() != 0, more)}
            {when(move || hidden() == 0 && zeros() != 0, unfold_zeros)}
            {live(move || table.read().footnote.clone().map_or(().into_any(), hint))}
        </div>
    }
    .into_any()
}

fn heading(at: usize, name: String, is_numeric: bool, order: RwSignal<Order>) -> AnyView {
    let falls = move || order.get().filter(|order| order.0 == at).map(|order| order.1);
    let sort = move || order.set(Some((at, untrack(falls).map_or(is_numeric, |falls| !falls))));
    view! {
        <th scope="col" class:number=is_numeric aria-sort=move || falls().map(|falls| if falls { "descending" } else { "ascending" })>
            {button("sort", name, sort)}
        </th>
    }
    .into_any()
}

fn row(
    state: State,
    Row { cells, about, offer, value, beneath }: Row,
    columns: &[(String, bool)],
) -> AnyView {
    let has_focus = about.is_some();
    let about = StoredValue::new(about);
    let is_pinned = move || (*state.pinned.read() == *about.read_value()).to_string();
    let value = StoredValue::new(value);
    let point = move |is_on: bool| {
        state.hover(about.get_value().filter(|_| is_on));
        state.hover_group(value.get_value().filter(|_| is_on));
    };
    let (enter, leave) = (move || point(true), move || point(false));
    let is_group_lit =
        move || value.read_value().is_some() && state.lit_group() == *value.read_value();
    let cell = |(cell, &(_, is_numeric)): (Cell, &(String, bool))| {
        let content = match cell {
            Cell::Text(text) | Cell::Typed(text) => text.into_any(),
            Cell::Figure(figure, unit) => estimate(figure, unit),
            Cell::Number(value, decimals) => number(value, decimals).into_any(),
            Cell::Given(value) => value.to_string().into_any(),
            Cell::Empty => "–".into_any(),
            Cell::Nodes(nodes) if has_focus => view! {
                <button type="button" class="nodes" aria-pressed=is_pinned on:focus=move |_| enter() on:blur=move |_| leave()>
                    {members(state, &nodes)}
                </button>
            }
            .into_any(),
            Cell::Nodes(nodes) => {
                let offer = offer.clone().filter(|_| state.allows(Control::Seeds));
                let adopt = offer.map(|seeds| button("button small", "Use these", move || state.adopt(seeds.clone())));
                view! { <div class="nodes">{names(state, &nodes)} {adopt}</div> }.into_any()
            }
        };
        view! { <td class:number=is_numeric>{content}</td> }
    };
    let line = |is_beneath: bool, content: AnyView| {
        view! {
            <tr
                class:beneath=is_beneath
                class:lit=move || is_lit(state, about) || is_group_lit()
                on:pointerenter=move |_| enter()
                on:pointerleave=move |_| leave()
                on:click=move |_| about.get_value().into_iter().for_each(|group| state.toggle_pin(group))
            >
                {content}
            </tr>
        }
    };
    let first = line(false, cells.into_iter().zip(columns).map(cell).collect_view().into_any());
    let further = beneath.into_iter().map(|it| line(true, facts(it, columns.len())));
    Vec::from_iter([first].into_iter().chain(further)).into_any()
}

/// A cell across a table of so many columns.
fn facts(Facts { whose, known }: Facts, columns: usize) -> AnyView {
    let fact = |(name, text): (String, String)| view! { <div><dt>{name}</dt>" "<dd><bdi>{text}</bdi></dd>" "</div> };
    view! {
        <td colspan=columns>
            <div class="person">
                <span>{whose}</span>" "
                <dl>{known.into_iter().map(fact).collect_view()}</dl>
            </div>
        </td>
    }
    .into_any()
}

/// The seeds of a region or group. The first names of a large one would be those of the next.
fn members(state: State, nodes: &[String]) -> Vec<AnyView> {
    let name =
        (nodes.len() > MOST_NAMES).then(|| state.with_sheet(|sheet| region_names(&sheet, nodes)));
    name.flatten().map_or_else(|| names(state, nodes), |[name, _]| vec![name.into_any()])
}

fn names(state: State, nodes: &[String]) -> Vec<AnyView> {
    let names = nodes
        .iter()
        .take(MOST_NAMES)
        .flat_map(|name| [node_after("", state, name), " ".into_any()]);
    let rest = (nodes.len() > MOST_NAMES)
        .then(|| format!("and {} more", nodes.len() - MOST_NAMES).into_any());
    names.chain(rest).collect()
}
