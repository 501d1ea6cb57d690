//! Small parts that many panels are made of. They take and give erased views, to keep the code small.

use leptos::prelude::*;
use leptos::{ev, html};
use wasm_bindgen::JsCast;

use super::icon::icon;

/// A view that is built when `test` comes to hold, and not again while it does.
pub fn when(
    test: impl Fn() -> bool + Send + Sync + 'static,
    view: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    fn erased(test: Signal<bool>, view: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
        let holds = Memo::new(move |_| test.get());
        live(move || if holds.get() { untrack(&view) } else { ().into_any() })
    }
    erased(Signal::derive(test), Box::new(view))
}

/// A view that is built anew when `test` changes, and at no other time.
pub fn anew_with(
    test: impl Fn() -> bool + Send + Sync + 'static,
    view: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    let holds = Memo::new(move |_| test());
    live(move || {
        holds.get();
        untrack(&view)
    })
}

/// A view that is built anew whenever a signal that it reads changes.
pub fn live(view: impl Fn() -> AnyView + Send + 'static) -> AnyView {
    let view: Box<dyn Fn() -> AnyView + Send> = Box::new(view);
    view.into_any()
}

/// A button of the given classes.
pub fn button(class: &'static str, text: impl Into<String>, press: impl Fn() + 'static) -> AnyView {
    fn erased(class: &'static str, text: String, press: Box<dyn Fn()>) -> AnyView {
        view! { <button type="button" class=class on:click=move |_| press()>{text}</button> }
            .into_any()
    }
    erased(class, text.into(), Box::new(press))
}

/// A button that shows only an icon.
pub fn icon_button(
    path: &'static str,
    name: impl Into<String>,
    press: impl Fn() + 'static,
) -> AnyView {
    fn erased(path: &'static str, name: String, press: Box<dyn Fn()>) -> AnyView {
        view! {
            <button type="button" class="button quiet square" aria-label=name.clone() title=name on:click=move |_| press()>
                {icon(path)}
            </button>
        }
        .into_any()
    }
    erased(path, name.into(), Box::new(press))
}

/// A choice between two.
pub fn either(
    name: &'static str,
    words: [&'static str; 2],
    second: Signal<bool>,
    choose: Callback<bool>,
) -> AnyView {
    let option = |is_second: bool| {
        view! {
            <button type="button" aria-pressed=move || (second.get() == is_second).to_string() on:click=move |_| choose.run(is_second)>
                {words[usize::from(is_second)]}
            </button>
        }
    };
    let options = Vec::from([false, true].map(option));
    view! { <div class="segmented" role="group" aria-label=name>{options}</div> }.into_any()
}

/// A line of explanation.
pub fn hint(text: impl Into<String>) -> AnyView {
    view! { <p class="hint">{text.into()}</p> }.into_any()
}

/// Something folded away beneath a line that says what it is.
pub fn fold(summary: Signal<String>, content: Vec<AnyView>) -> AnyView {
    view! {
        <details class="fold">
            <summary>{move || summary.get()}</summary>
            <div class="stack">{content}</div>
        </details>
    }
    .into_any()
}

/// Buttons that drop down from a button named `name`, whose face is `face`.
pub fn menu(name: String, face: AnyView, items: AnyView) -> AnyView {
    let (details, summary) = (NodeRef::<html::Details>::new(), NodeRef::<html::Summary>::new());
    let close = move || details.get_untracked().map(|details| details.remove_attribute("open"));
    let close_unless_within = move |target: Option<web_sys::EventTarget>| {
        let target = target.and_then(|target| target.dyn_into::<web_sys::Node>().ok());
        if details.get_untracked().is_some_and(|details| !details.contains(target.as_ref())) {
            close();
        }
    };
    let leave = move || {
        close();
        summary.get_untracked().map(|summary| summary.focus());
    };
    let outside =
        window_event_listener(ev::pointerdown, move |event| close_unless_within(event.target()));
    on_cleanup(move || outside.remove());
    view! {
        <details
            class="menu"
            node_ref=details
            on:focusout=move |event| {
                if let Some(next) = event.related_target() {
                    close_unless_within(Some(next));
                }
            }
            on:keydown=move |event| {
                if event.key() == "Escape" {
                    leave();
                }
            }
        >
            <summary class="button quiet" node_ref=summary aria-label=name.clone() title=name>{face}</summary>
            <div class="menu-items" on:click=move |_| leave()>{items}</div>
        </details>
    }
    .into_any()
}
