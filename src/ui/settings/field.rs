//! Form fields. Those of the question read and write its options as text, by name.

use leptos::prelude::*;

use crate::present::mentions;
use crate::ui::state::State;
use crate::ui::widgets::{hint, live};
use crate::work::Action;

/// What a field shows, and what it does with an entry.
#[derive(Clone, Copy)]
pub struct Binding {
    pub value: Signal<String>,
    /// Takes an entry, or says why not.
    pub enter: Callback<String, Result<(), String>>,
}

impl Binding {
    /// The question's option of this name.
    pub fn option(name: &'static str) -> Self {
        let state = State::get();
        let value = Memo::new(move |_| state.question.read().text_of(name));
        let enter = move |text: String| Self::set(state, &[(name, text)]);
        Self { value: value.into(), enter: Callback::new(enter) }
    }

    /// Sets options, or says in the page's words why not.
    pub fn set(state: State, options: &[(&'static str, String)]) -> Result<(), String> {
        state.try_act(Action::Set(options.into())).map_err(|error| {
            error.calling_options(|name| mentions::label_while(name, state.stops()).into())
        })
    }
}

/// The name of an option's control, under the settings as they stand.
pub fn label(name: &str) -> &'static str {
    mentions::label_while(name, untrack(|| State::get().stops()))
}

/// A field to type in.
#[derive(Clone, Copy)]
pub struct Field {
    /// What an empty field means.
    pub placeholder: &'static str,
    pub help: &'static str,
    /// For a number, the least that the arrows go down to.
    pub least: Option<u32>,
    /// Whether it takes several lines, as a column pasted from a spreadsheet has.
    pub is_list: bool,
}

impl Field {
    pub const fn text(placeholder: &'static str, help: &'static str) -> Self {
        Self { placeholder, help, least: None, is_list: false }
    }

    pub const fn list(placeholder: &'static str, help: &'static str) -> Self {
        Self { is_list: true, ..Self::text(placeholder, help) }
    }

    pub const fn number(placeholder: &'static str, least: u32) -> Self {
        Self { placeholder, help: "", least: Some(least), is_list: false }
    }

    /// The field for one of the question's options.
    pub fn of(self, name: &'static str) -> AnyView {
        self.bound(label(name), Binding::option(name))
    }

    pub fn bound(self, label: &'static str, Binding { value, enter }: Binding) -> AnyView {
        let error = RwSignal::new(None::<String>);
        Effect::new(move || {
            value.track();
            error.set(None);
        });
        let commit = move |event: web_sys::Event| {
            let text = event_target_value(&event);
            // A number field gives an empty value for what is no number, which must not pass for "unset".
            let is_garbled = text.is_empty()
                && event_target::<web_sys::Element>(&event).matches(":invalid") == Ok(true);
            error.set(match is_garbled {
                true => Some(format!("{label} must be a number.")),
                false => enter.run(text).err(),
            });
        };
        let below = move || match error.get() {
            Some(message) => {
                view! { <p class="hint mistake" role="alert">{message}</p> }.into_any()
            }
            None if self.help.is_empty() => ().into_any(),
            None => hint(self.help),
        };
        let is_invalid = move || error.read().is_some().to_string();
        let commit_on_enter = move |event: web_sys::KeyboardEvent| {
            if event.key() == "Enter" && !event.shift_key() && !event.is_composing() {
                event.prevent_default();
                commit(event.into());
            }
        };
        let control = match self.is_list {
            true => view! {
                <textarea
                    rows="1"
                    aria-label=label
                    placeholder=self.placeholder
                    autocapitalize="off"
                    spellcheck="false"
                    aria-invalid=is_invalid
                    prop:value=move || value.get()
                    on:keydown=commit_on_enter
                    on:change=commit
                ></textarea>
            }
            .into_any(),
            false => view! {
                <input
                    type=if self.least.is_some() { "number" } else { "text" }
                    aria-label=label
                    min=self.least.map(|least| least.to_string())
                    step=self.least.map(|_| "any")
                    placeholder=self.placeholder
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                    aria-invalid=is_invalid
                    prop:value=move || value.get()
                    on:change=commit
                />
            }
            .into_any(),
        };
        view! {
            <div class="setting">
                <label class="field"><span>{label}</span> {control}</label>
                {live(below)}
            </div>
        }
        .into_any()
    }
}

/// The box to tick for one of the question's switches.
pub fn tick(name: &'static str, help: &'static str) -> AnyView {
    bound_tick(label(name), help, Binding::option(name))
}

/// A box to tick, whose value is "true" or "false".
pub fn bound_tick(
    label: &'static str,
    help: &'static str,
    Binding { value, enter }: Binding,
) -> AnyView {
    let toggle = move |event| drop(enter.run(event_target_checked(&event).to_string()));
    view! {
        <div class="setting">
            <label class="tick">
                <input type="checkbox" aria-label=label prop:checked=move || *value.read() == "true" on:change=toggle />
                {label}
            </label>
            {hint(help)}
        </div>
    }
    .into_any()
}

/// A drop-down list of `(value, text)`, with a line on the choice made.
pub fn choice(
    label: &'static str,
    options: Signal<Vec<(String, String)>>,
    Binding { value, enter }: Binding,
    help: Signal<&'static str>,
) -> AnyView {
    let option = move |(word, text): (String, String)| {
        let own = word.clone();
        view! { <option value=word prop:selected=move || *value.read() == own>{text}</option> }
    };
    view! {
        <div class="setting">
            <label class="field">
                <span>{label}</span>
                <select aria-label=label on:change=move |event| drop(enter.run(event_target_value(&event)))>
                    {live(move || options.get().into_iter().map(option).collect_view().into_any())}
                </select>
            </label>
            <p class="hint" hidden=move || help.get().is_empty()>{move || help.get()}</p>
        </div>
    }
    .into_any()
}
