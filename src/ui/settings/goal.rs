//! What the seeds are chosen for: so many of them, a budget, or a spread to reach.

use leptos::prelude::*;

use super::columns::{self, Kind};
use super::field::{Binding, Field, choice, label};
use crate::question::{Count, Question};
use crate::ui::state::{Control, State};
use crate::ui::widgets::when;
use crate::work::Goal;

/// Each goal's word, and its name in seeding and in stopping, where there is such a goal.
const GOALS: [(&str, [&str; 2]); 4] = [
    ("number", ["Seed count", "A number"]),
    ("share", ["Seed share", "A share"]),
    ("budget", ["Budget", "Budget"]),
    ("reach", ["Target reach", ""]),
];

const COST_WORDS: [&str; 3] = ["cost", "price", "fee"];

fn goal_of(question: &Question) -> &'static str {
    match question.k {
        _ if question.reach.is_some() => "reach",
        _ if question.budget.is_some() => "budget",
        Some(Count::Percent(_)) => "share",
        _ => "number",
    }
}

/// The column that holds the costs, if the user has named one or its heading says so.
fn cost_column(state: State) -> Option<String> {
    let is_meant = |name: &String| {
        let mut words = name.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase);
        words.any(|word| {
            COST_WORDS.iter().any(|it| word.starts_with(it) && word.len() <= it.len() + 1)
        })
    };
    let mut offered = Kind::Amount.columns(state).into_iter().map(|column| column.name);
    state.question.get().cost.or_else(|| offered.find(is_meant))
}

/// The kind of goal. A budget first asks for its column, unless that is plain.
pub fn kind() -> AnyView {
    let state = State::get();
    let is_asking = RwSignal::new(false);
    Effect::watch(move || state.work.track(), move |_, _, _| is_asking.set(false), false);
    let value = Signal::derive(move || {
        if is_asking.get() { "budget" } else { goal_of(&state.question.read()) }.to_owned()
    });
    let has_costs = Memo::new(move |_| !Kind::Amount.columns(state).is_empty());
    let options = Signal::derive(move || {
        let offered = GOALS.iter().filter(|goal| goal.0 != "budget" || has_costs.get());
        let named =
            offered.map(|&(word, [seeding, stopping])| (word, state.pick(seeding, stopping)));
        named
            .filter(|goal| !goal.1.is_empty())
            .map(|(word, text)| (word.into(), text.into()))
            .collect()
    });
    let enter = Callback::new(move |word: String| {
        let goal = match word.as_str() {
            "budget" => untrack(|| cost_column(state)).map(Goal::Budget),
            "share" => Some(Goal::Share),
            "reach" => Some(Goal::Reach),
            _ => Some(Goal::Number),
        };
        is_asking.set(goal.is_none());
        let is_new = word != goal_of(&state.question.read_untracked());
        goal.filter(|_| is_new).into_iter().for_each(|goal| state.aim(goal));
        Ok(())
    });
    let ask = move || {
        let enter = Callback::new(move |column| {
            state.aim(Goal::Budget(column));
            Ok(())
        });
        let binding = Binding { value: Signal::stored(String::new()), enter };
        columns::list("Column of costs", Kind::Amount, ["Choose one", ""], binding)
    };
    vec![
        choice("Goal", options, Binding { value, enter }, Signal::stored("")),
        when(move || is_asking.get(), ask),
    ]
    .into_any()
}

/// How much of it. With a budget or a reach, the number of seeds shows only if it is limited too.
pub fn amount() -> AnyView {
    let state = State::get();
    let count = Memo::new(move |_| state.question.read().count());
    let may_count = move |is_share| {
        let is_allowed = state.allows(Control::K) || state.allows(Control::Goal);
        is_allowed && count.get().is_some_and(|it| matches!(it, Count::Percent(_)) == is_share)
    };
    let number = move |label, unit: &'static str| {
        let shown =
            move || count.get().map(|it| it.to_string().replace('%', "")).unwrap_or_default();
        let enter = move |text: String| {
            let unit = if text.is_empty() { "" } else { unit };
            Binding::set(state, &[("k", text + unit)])
        };
        let binding = Binding { value: Signal::derive(shown), enter: Callback::new(enter) };
        Field::number("5", u32::from(unit.is_empty())).bound(label, binding)
    };
    let is_set = move |test: fn(&Question) -> bool| {
        move || state.allows(Control::Goal) && test(&state.question.read())
    };
    vec![
        when(is_set(|it| it.budget.is_some()), || Field::number("", 0).of("budget")),
        when(is_set(|it| it.reach.is_some()), || Field::text("60%", "").of("reach")),
        when(move || may_count(false), move || number(label("k"), "")),
        when(move || may_count(true), move || number("Percent", "%")),
    ]
    .into_any()
}

/// The column of costs, wherever the goal or a link has a use for one.
pub fn cost() -> AnyView {
    let state = State::get();
    let is_used = move || {
        state.question.with(|it| it.cost.is_some() || it.budget.is_some() || it.reach.is_some())
    };
    let help = state.pick(
        "This column says what each person costs as a seed.",
        "This column says what it costs to protect each person.",
    );
    when(is_used, move || columns::column("cost", Kind::Amount, "The same for all", help))
}
