//! The player's answer, as text to give to a teacher.

use leptos::prelude::*;

use super::game::Game;
use crate::saved::link::Link;
use crate::text::join_names;
use crate::ui::share::{CopyField, browser};
use crate::work::challenge::scoring;

/// `name` is the player's, and outlasts a try.
pub fn hand_in(game: Game, name: RwSignal<String>) -> AnyView {
    let picks = StoredValue::new(game.last_picks());
    let line = Signal::derive(move || match name.read().trim() {
        "" => String::new(),
        name => join_names(&[name, &join_names(&picks.read_value())]),
    });
    let question = scoring(&game.rules.get_value(), picks.get_value());
    let link =
        game.sharing.link.get_untracked().map(|it| Link { question, looks: Vec::new(), ..it });
    let address = link.map(|link| format!("{}#{link}", browser::site())).unwrap_or_default();
    view! {
        <details class="fold hand-in" open=game.sharing.is_homework()>
            <summary>"Hand in your answer"</summary>
            <div class="stack">
                <label class="field"><span>"Your name"</span> <input type="text" autocomplete="name" bind:value=name /></label>
                <CopyField label="As a line" hint="Your teacher can paste this into a table of plans, under the line plan,node." rows=2 text=line />
                <CopyField label="As a link" hint="It opens the network with your choice." rows=2 text=Signal::stored(address) />
            </div>
        </details>
    }
    .into_any()
}
