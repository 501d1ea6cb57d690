//! Form fields. Those of the question read and write its options as text, by name.

use leptos::prelude::*;

use crate::present::mentions::label;
use crate::question::Question;
use crate::ui::state::State;
use crate::ui::widgets::live;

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
        let value = Memo::new(move |_| text_of(&state.question.read(), name));
        let enter = move |text: String| {
            let mut question = state.question.get_untracked();
            question
                .set(name, &text)
                .map_err(|error| error.calling_options(|name| label(name).into()))?;
            state.change(|current| *current = question);
            Ok(())
        };
        Self { value: value.into(), enter: Callback::new(enter) }
    }
}

fn text_of(question: &Question, name: &str) -> String {
    question
        .to_pairs()
        .into_iter()
        .find(|pair| pair.0 == name)
        .map(|pair| pair.1)
        .unwrap_or_default()
}

/// A field to type in.
#[derive(Clone, Copy)]
pub struct Field {
    /// What an empty field means.
    pub placeholder: &'static str,
    pub help: &'static str,
    /// For a number, the least that the arrows go down to.
    pub least: Option<u32>,
}

impl Field {
    pub const fn text(placeholder: &'static str, help: &'static str) -> Self {
        Self { placeholder, help, least: None }
    }

    pub const fn number(placeholder: &'static str, least: u32) -> Self {
        Self { placeholder, help: "", least: Some(least) }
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
        let commit = move |event| {
            let input = event_target::<web_sys::HtmlInputElement>(&event);
            // A number field gives an empty value for what is no number, which must not pass for "unset".
            let is_garbled = input.value().is_empty() && !input.check_validity();
            error.set(if is_garbled {
                Some(format!("{} must be a number.", label))
            } else {
                enter.run(input.value()).err()
            });
        };
        let below = move || match error.get() {
            Some(message) => {
                view! { <p class="hint mistake" role="alert">{message}</p> }.into_any()
            }
            None if self.help.is_empty() => ().into_any(),
            None => crate::ui::widgets::hint(self.help),
        };
        view! {
            <div class="setting">
                <label class="field">
                    <span>{label}</span>
                    <input
                        type=if self.least.is_some() { "number" } else { "text" }
                        aria-label=label
                        min=self.least.map(|least| least.to_string())
                        step=self.least.map(|_| "any")
                        placeholder=self.placeholder
                        autocomplete="off"
                        autocapitalize="off"
                        spellcheck="false"
                        aria-invalid=move || error.read().is_some().to_string()
                        prop:value=move || value.get()
                        on:change=commit
                    />
                </label>
                {live(below)}
            </div>
        }
        .into_any()
    }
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
