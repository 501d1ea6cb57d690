//! The pieces that the Share and the Embed dialog have in common.

use leptos::html;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;

use super::browser;
use crate::saved::place::Place;
use crate::ui::icon::{self, icon};
use crate::ui::widgets::icon_button;

/// A button that opens a dialog. The dialog's contents exist only while it is open.
#[component]
pub fn Modal(
    /// The button's text.
    button: &'static str,
    /// The button's classes.
    face: &'static str,
    /// The button's icon.
    glyph: &'static str,
    /// The dialog's heading.
    title: &'static str,
    /// The dialog's class.
    class: &'static str,
    children: ChildrenFn,
) -> impl IntoView {
    let (dialog, is_open) = (NodeRef::<html::Dialog>::new(), RwSignal::new(false));
    let open = move |_| is_open.set(dialog.get().is_some_and(|dialog| dialog.show_modal().is_ok()));
    let close = move || dialog.get().into_iter().for_each(|dialog| dialog.close());
    let is_local = browser::resolve("./")
        .is_some_and(|url| matches!(&*url.hostname(), "localhost" | "127.0.0.1"));
    view! {
        <button class=face aria-haspopup="dialog" aria-label=button on:click=open>
            {icon(glyph)}
            <span class="wide-only">{button}</span>
        </button>
        <dialog node_ref=dialog class=class aria-label=title on:close=move |_| is_open.set(false)>
            <header class="dialog-head">
                <h2>{title}</h2>
                {icon_button(icon::CLOSE, "Close", close)}
            </header>
            {move || is_open.get().then(|| children())}
            <p class="hint dialog-foot" hidden=!is_local>
                "This copy of Seedscope runs on your machine alone. For others to see it, put its dist folder on any web host."
            </p>
        </dialog>
    }
    .into_any()
}

/// Text to take away, with a button that copies it.
#[component]
pub fn CopyField(
    /// What the text is.
    label: &'static str,
    /// When to use it.
    hint: &'static str,
    /// The lines shown.
    rows: u32,
    /// The text; empty while there is none.
    text: Signal<String>,
) -> impl IntoView {
    let field = NodeRef::<html::Textarea>::new();
    let outcome = RwSignal::new(None::<(String, &str)>);
    let select = move || field.get_untracked().into_iter().for_each(|field| field.select());
    let copy = move |_| {
        select();
        let text = text.get();
        spawn_local(async move {
            // Browsers offer the clipboard to secure pages alone.
            let copied = window().is_secure_context()
                && JsFuture::from(window().navigator().clipboard().write_text(&text)).await.is_ok();
            outcome.try_set(Some((
                text,
                if copied { "Copied" } else { "Press Ctrl+C or ⌘C to copy" },
            )));
        });
    };
    let said =
        move || outcome.get().filter(|outcome| outcome.0 == *text.read()).map(|outcome| outcome.1);
    view! {
        <div class="copy-field">
            <div>
                <h3>{label}</h3>
                <p class="hint">{hint}</p>
            </div>
            <span class="hint" role="status">{said}</span>
            <button class="button primary" aria-label=format!("Copy: {label}") disabled=move || text.read().is_empty() on:click=copy>
                "Copy"
            </button>
            <textarea node_ref=field readonly rows=rows aria-label=label spellcheck="false" prop:value=text on:focus=move |_| select() />
        </div>
    }
    .into_any()
}

/// Asks before the user's own network goes into a link.
#[component]
pub fn NetworkConsent(
    /// The network as it would go in; `None` if it is too large.
    packed: Memo<Option<Place>>,
    /// The user's answer.
    given: RwSignal<bool>,
    /// The question.
    label: &'static str,
) -> impl IntoView {
    // A tick is for one file. Another can be dropped while the dialog is open.
    Effect::watch(move || packed.track(), move |_, _, _| given.set(false), false);
    let hint = move || match *packed.read() {
        Some(_) => "Anyone who gets it can then read the whole file.",
        None => "Your network is too large for that.",
    };
    view! {
        <label class="tick">
            <input type="checkbox" disabled=move || packed.read().is_none() bind:checked=given />
            <span>{label} " " <span class="hint">{hint}</span></span>
        </label>
    }
    .into_any()
}
