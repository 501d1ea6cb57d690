//! The Embed dialog: choose what shows, see it, and copy its HTML.

use leptos::html;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::usual_parts;
use crate::saved::link::Link;
use crate::saved::place::{Place, SMALL};
use crate::saved::snippet;
use crate::ui::share::{CopyField, Modal, NetworkConsent, Occasion, Sharing, browser};
use crate::ui::state::{Part, Parts, State, Theme};
use crate::ui::widgets::when;

const EMBED: &str = "M5 4.5L1.5 8 5 11.5M11 4.5L14.5 8 11 11.5M9 3L7 13";

/// The button and its dialog.
#[component]
pub fn EmbedButton(
    /// The button's classes.
    class: &'static str,
) -> impl IntoView {
    view! {
        <Modal button="Embed" face=class glyph=EMBED title="Embed this analysis in your page" class="embed-dialog">
            <Composer />
        </Modal>
    }
}

#[component]
fn Composer() -> impl IntoView {
    let (state, sharing) = (State::get(), Sharing::get());
    let (view, controls) = (RwSignal::new(usual_parts().0), RwSignal::new(usual_parts().1));
    let occasion = Occasion::new(state.challenge.read_untracked().is_some());
    let theme = RwSignal::new(Theme::Auto);
    let packed = Memo::new(move |_| Place::packed(state.input.read().as_ref()?, SMALL));
    let (include, url) = (RwSignal::new(false), RwSignal::new(String::new()));
    let link = Memo::new(move |_| {
        let link = sharing.link.get()?;
        let place = match link.place {
            Place::Private { .. } if include.get() => packed.get()?,
            Place::Private { .. } => {
                Place::Web(vec![Some(url.get()).filter(|url| !url.is_empty())?])
            }
            public => public,
        };
        // The element would take a relative address to be its own page's.
        let place = match place {
            Place::Web(urls) => Place::Web(
                urls.into_iter()
                    .map(|url| browser::resolve(&url).map_or(url, |full| full.href()))
                    .collect(),
            ),
            other => other,
        };
        let mut looks =
            vec![("view", view.get().to_string()), ("controls", controls.get().to_string())];
        let question = state.work.get()?.without_absent(link.question);
        looks.extend((theme.get() != Theme::Auto).then(|| ("theme", theme.get().word().into())));
        Some(occasion.fitted(Link { place, question, looks, ..link }))
    });

    let as_module = RwSignal::new(true);
    spawn_local(async move { _ = as_module.try_set(browser::allows_cors().await.is_truthy()) });
    let code = move |write: fn(&Link, &str, bool) -> String| {
        let title = move || format!("Seedscope: {}", state.title());
        Signal::derive(move || {
            link.get().map(|link| write(&link, &title(), as_module.get())).unwrap_or_default()
        })
    };
    let own_network = move || {
        view! {
            <fieldset class="stack">
                <legend>"Your network"</legend>
                <NetworkConsent packed given=include label="Put it into the code." />
                <label class="field" hidden=include>
                    <span>"Or give the address where you publish its file"</span>
                    <input type="url" placeholder="https://" on:change:target=move |event| url.set(event.target().value().trim().into()) />
                </label>
            </fieldset>
        }
        .into_any()
    };
    let theme_button = move |(choice, label): (Theme, &'static str)| {
        view! {
            <button aria-pressed=move || (theme.get() == choice).to_string() on:click=move |_| theme.set(choice)>{label}</button>
        }
    };
    view! {
        <div class="composer">
            <div class="stack composer-choices">
                {when(move || sharing.is_private(), own_network)}
                <fieldset>
                    <legend>"Theme"</legend>
                    <div class="segmented">
                        {[(Theme::Auto, "Reader's"), (Theme::Light, "Light"), (Theme::Dark, "Dark")].map(theme_button)}
                    </div>
                </fieldset>
                {occasion.control()}
                {ticks("Readers may change", controls)}
                {when(move || !occasion.is_challenge(), move || ticks("Show", view))}
            </div>
            <div class="stack">
                <Preview link />
                <CopyField
                    label="Frame"
                    hint="Use this in Canvas, a Moodle Page, or any site that allows frames. Where frames are removed, share a link instead."
                    rows=3
                    text=code(|link, title, _| snippet::iframe(&browser::site(), link, title))
                />
                <CopyField
                    label="Element"
                    hint="Use this on your own site. It sizes itself, and hands each report to your scripts."
                    rows=3
                    text=code(|link, _, as_module| snippet::element(&browser::site(), link, as_module))
                />
            </div>
        </div>
    }
    .into_any()
}

fn ticks<P: Part + Send + Sync>(legend: &'static str, chosen: RwSignal<Parts<P>>) -> AnyView {
    let tick = |&(part, _, help): &(P, &str, &'static str)| {
        let change = move |event| chosen.set(chosen.get().with(part, event_target_checked(&event)));
        view! {
            <label class="tick">
                <input type="checkbox" prop:checked=move || chosen.get().has(part) on:change=change />
                {help}
            </label>
        }
        .into_any()
    };
    let ticks: Vec<_> = P::ALL.iter().map(tick).collect();
    view! { <fieldset><legend>{legend}</legend>{ticks}</fieldset> }.into_any()
}

#[component]
fn Preview(link: Memo<Option<Link>>) -> impl IntoView {
    let frame = NodeRef::<html::Iframe>::new();
    // Setting `src` would add each change to the browser's history.
    Effect::new(move || {
        if let (Some(link), Some(inner)) =
            (link.get(), frame.get().and_then(|frame| frame.content_window()))
        {
            _ = inner.location().replace(&format!("{}#{link}", browser::site()));
        }
    });
    let is_missing = move || link.read().is_none();
    view! {
        <iframe node_ref=frame class="composer-preview" title="Preview" allow="fullscreen" hidden=is_missing />
        <p class="composer-preview notice" hidden=move || !is_missing()>
            "Your network is on your machine alone. Choose how your readers get it, and the preview appears here."
        </p>
    }
    .into_any()
}
