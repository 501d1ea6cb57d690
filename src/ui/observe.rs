//! An element's width and visibility, as signals.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

/// Keeps an observer's callback alive until the view goes, and then disconnects the observer.
struct Watch(
    Box<dyn Fn()>,
    #[expect(dead_code, reason = "held for the observer")] Closure<dyn Fn(js_sys::Array)>,
);

impl Drop for Watch {
    fn drop(&mut self) {
        self.0();
    }
}

/// The element's width in whole pixels; 0 until it is laid out.
pub fn width(element: NodeRef<Div>) -> Memo<i32> {
    let width = RwSignal::new(0);
    Effect::new(move |_: Option<Option<Watch>>| {
        let element = element.get()?;
        let watched = element.clone();
        let measure = Closure::<dyn Fn(js_sys::Array)>::new(move |_| {
            // Drawing changes the height, which must not happen while sizes are being reported.
            let now = watched.client_width();
            set_timeout(move || _ = width.try_set(now), std::time::Duration::ZERO);
        });
        let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Watch(Box::new(move || observer.disconnect()), measure))
    });
    Memo::new(move |_| width.get())
}

/// Whether some of the element is in view.
pub fn visible(element: NodeRef<Div>) -> ReadSignal<bool> {
    let (visible, set_visible) = signal(false);
    Effect::new(move |_: Option<Option<Watch>>| {
        let element = element.get()?;
        let report = Closure::<dyn Fn(js_sys::Array)>::new(move |entries: js_sys::Array| {
            set_visible.try_set(
                entries.at(-1).unchecked_into::<IntersectionObserverEntry>().is_intersecting(),
            );
        });
        let observer = IntersectionObserver::new(report.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Watch(Box::new(move || observer.disconnect()), report))
    });
    visible
}
