//! The Share dialog: a link, a file, and what the browser keeps.

use leptos::html;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{CopyField, Modal, NetworkConsent, Occasion, Sharing, browser};
use crate::saved::file;
use crate::saved::link::Link;
use crate::saved::place::{Place, SMALL};
use crate::ui::embed::EmbedButton;
use crate::ui::state::State;
use crate::ui::widgets::{button, icon_button, when};
use crate::ui::{download, icon, picker};

const SHARE: &str = "M6.8 9.2a2.8 2.8 0 0 0 4 0l2.1-2.1a2.8 2.8 0 0 0-4-4l-.7.7M9.2 6.8a2.8 2.8 0 0 0-4 0L3.1 8.9a2.8 2.8 0 0 0 4 4l.7-.7";

/// The button and its dialog.
#[component]
pub fn ShareButton() -> impl IntoView {
    view! {
        <Modal button="Share" face="button quiet" glyph=SHARE title="Share or keep this analysis" class="share-dialog">
            <AsLink />
            <section class="share-row">
                <div>
                    <h3>"In your own page"</h3>
                    <p class="hint">"Put the live picture into a course page or a blog."</p>
                </div>
                <EmbedButton class="button" />
            </section>
            <AsFile />
            <InThisBrowser />
        </Modal>
    }
}

#[component]
fn AsLink() -> impl IntoView {
    let (state, sharing) = (State::get(), Sharing::get());
    let packed = Memo::new(move |_| Place::packed(state.input.read().as_ref()?, SMALL));
    let (include, occasion) = (RwSignal::new(false), Occasion::new(false));
    let included = move || packed.get().filter(|_| include.get());
    let address = Signal::derive(move || {
        let Some(link) = sharing.link.get() else { return String::new() };
        let link = Link { place: included().unwrap_or(link.place), ..link };
        format!("{}#{}", browser::site(), occasion.fitted(link))
    });
    let consent = move || {
        view! {
            <NetworkConsent packed given=include label="Put my network into the link." />
            <p class="notice" hidden=move || included().is_some()>
                "This link has your settings, not your network. Send the network's file with it, or save the analysis as one file below."
            </p>
        }
        .into_any()
    };
    view! {
        <section class="stack">
            <CopyField label="Link" hint="It gives the same figures on any machine." rows=2 text=address />
            {when(move || sharing.is_private(), consent)}
            {occasion.control()}
        </section>
    }
    .into_any()
}

#[component]
fn AsFile() -> impl IntoView {
    let state = State::get();
    let save = move || {
        let Some(input) = state.input.get() else { return };
        let question = state.question.get();
        let report = state.report.get().filter(|_| !state.draft.get() && state.is_answered());
        let name = state.file_name(&format!("analysis{}", file::ENDING));
        download::bytes(
            &name,
            "application/octet-stream",
            &file::write(&input, &question, report.as_deref()),
        );
    };
    let chooser = NodeRef::<html::Input>::new();
    let chosen = move |_| {
        let Some(chooser) = chooser.get() else { return };
        picker::open_files(state, chooser.files());
        if let Ok(Some(dialog)) = chooser.closest("dialog") {
            web_sys::HtmlDialogElement::from(wasm_bindgen::JsValue::from(dialog)).close();
        }
    };
    view! {
        <section class="share-row">
            <div>
                <h3>"File"</h3>
                <p class="hint">"One file holds the network, the settings and the report."</p>
            </div>
            {button("button", "Save analysis", save)}
            {button("button", "Open a saved one", move || _ = chooser.get().map(|chooser| chooser.click()))}
            <input node_ref=chooser type="file" hidden accept=file::ENDING on:change=chosen />
        </section>
    }
    .into_any()
}

#[component]
fn InThisBrowser() -> impl IntoView {
    let sharing = Sharing::get();
    let keeping = RwSignal::new(browser::is_keeping());
    let usual = move || match keeping.get_untracked() {
        true => {
            "Your last eight files are kept too, each with its settings. Other pages of this web host can read them."
        }
        false => "Nothing is kept. After a reload, open your network again.",
    };
    let said = RwSignal::new(usual());
    // `None` forgets once.
    let change = move |keep: Option<bool>| {
        spawn_local(async move {
            let outcome = match keep {
                Some(keep) => sharing.set_keeping(keep).await,
                None => sharing.forget().await,
            };
            if keeping.try_set(browser::is_keeping()).is_none() {
                said.set(match (outcome, keep) {
                    (Err(_), _) => "This browser refuses storage to the page, so nothing is kept.",
                    (_, None) => "Forgotten. Nothing is kept until you change the analysis again.",
                    _ => usual(),
                });
            }
        });
    };
    view! {
        <section class="share-row">
            <div>
                <h3>"This browser"</h3>
                <label class="tick">
                    <input type="checkbox" prop:checked=move || keeping.get() on:change=move |event| change(Some(event_target_checked(&event))) />
                    "Keep my last analysis and its network"
                </label>
                <p class="hint" role="status">{said}</p>
            </div>
            {when(move || keeping.get(), move || button("button", "Forget", move || change(None)))}
        </section>
    }
    .into_any()
}

/// What went wrong with a link or the storage.
#[component]
pub fn Notice() -> impl IntoView {
    let notice = Sharing::get().notice;
    let show = move |message: String| {
        view! {
            <div class="notice error failure share-notice" role="alert">
                <p>{message}</p>
                {icon_button(icon::CLOSE, "Dismiss", move || notice.set(None))}
            </div>
        }
    };
    move || notice.get().map(show)
}
