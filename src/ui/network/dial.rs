//! The slider for the strength of influence.

use leptos::prelude::*;

use crate::present::network::strength::{NOTCHES, at_notch, notch_of, times};
use crate::question::Command;
use crate::ui::state::State;

/// Turns the dial by some notches, as a key does.
pub fn nudge(state: State, by: i32) {
    if untrack(|| has_effect(state)) {
        state.turn_dial(at_notch(notch_of(untrack(|| state.strength())) + by));
        state.release_dial_soon();
    }
}

fn has_effect(state: State) -> bool {
    state.question.read().need.is_none()
}

/// The dial. The network and the spread follow it, and the seeds are chosen again on release.
pub fn dial() -> AnyView {
    let state = State::get();
    let strength = Memo::new(move |_| state.strength());
    let help = move || match has_effect(state) {
        true if state.stops() => {
            "Drag to see what this protection does if the spread is weaker or stronger."
        }
        true if state.question.read().command == Command::Select => {
            "Drag to make influence weaker or stronger. When you let go, the seeds are chosen again."
        }
        true => "Drag to make influence weaker or stronger.",
        false => "Strength has no effect where a number of neighbours is needed.",
    };
    let reset = move |_| {
        state.turn_dial(1.0);
        state.release_dial();
    };
    view! {
        <div class="dial">
            <span aria-hidden="true">"Strength"</span>
            <button type="button" class="dial-value" title="Back to 1×" aria-label=move || format!("{}: put the strength back to 1", times(strength.get())) hidden=move || strength.get() == 1.0 on:click=reset>
                {move || times(strength.get())}
            </button>
            <span class="dial-value" hidden=move || strength.get() != 1.0>{times(1.0)}</span>
            <span class="dial-track">
                <input
                    type="range"
                    aria-label="Strength"
                    aria-valuetext=move || times(strength.get())
                    min=-NOTCHES
                    max=NOTCHES
                    disabled=move || !has_effect(state)
                    prop:value=move || notch_of(strength.get())
                    on:input=move |event| state.turn_dial(at_notch(event_target_value(&event).parse().unwrap_or(0)))
                    on:change=move |_| state.release_dial_soon()
                    on:pointerup=move |_| state.release_dial()
                    on:pointercancel=move |_| state.release_dial_soon()
                    on:blur=move |_| state.release_dial()
                />
            </span>
            <p class="hint">{help}</p>
        </div>
    }
    .into_any()
}
