//! Line icons on a grid of 16.

use leptos::prelude::*;

pub const CLOSE: &str = "M4 4l8 8M12 4l-8 8";
pub const DOWNLOAD: &str = "M8 2.5v7.5M5 7.2l3 3 3-3M3 13h10";
pub const ENLARGE: &str = "M9.5 2.5h4v4M13.5 2.5l-4 4M6.5 13.5h-4v-4M2.5 13.5l4-4";
pub const MOON: &str = "M13.5 9.6A5.8 5.8 0 0 1 6.4 2.5a5.8 5.8 0 1 0 7.1 7.1z";
pub const MORE: &str = "M3 7.4a.6.6 0 1 0 0 1.2.6.6 0 0 0 0-1.2M8 7.4a.6.6 0 1 0 0 1.2.6.6 0 0 0 0-1.2M13 7.4a.6.6 0 1 0 0 1.2.6.6 0 0 0 0-1.2";
pub const NEXT: &str = "M6 3.5L10.5 8 6 12.5";
pub const OPEN: &str = "M8 10.5V3M5 5.8l3-3 3 3M3 10.5V13h10v-2.5";
pub const PREVIOUS: &str = "M10 3.5L5.5 8l4.5 4.5";
pub const REDO: &str = "M10.5 3l3 3-3 3M13.5 6h-7a3.5 3.5 0 0 0 0 7H9";
pub const SUN: &str = "M8 5.2a2.8 2.8 0 1 0 0 5.6 2.8 2.8 0 0 0 0-5.6M8 1.5v1M8 13.5v1M1.5 8h1M13.5 8h1M3.4 3.4l.7.7M11.9 11.9l.7.7M3.4 12.6l.7-.7M11.9 4.1l.7-.7";
pub const UNDO: &str = "M5.5 3L2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7";

/// An icon that only decorates: its button needs a name of its own.
pub fn icon(path: &'static str) -> AnyView {
    view! {
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
            <path d=path />
        </svg>
    }
    .into_any()
}
