//! The glue of `public/app/host.js` and `public/app/storage.js`.

use js_sys::{Array, Object, Uint8Array};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;

use crate::question::Source;

#[wasm_bindgen(raw_module = "./host.js")]
extern "C" {
    #[wasm_bindgen(js_name = meetHost)]
    pub async fn meet_host() -> JsValue;
    pub fn announce(json: &str, to_host: bool);
    #[wasm_bindgen(js_name = announceNoSeeds)]
    pub fn announce_no_seeds();
    #[wasm_bindgen(catch)]
    pub async fn download(url: &str, limit: f64) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = allowsCors)]
    pub async fn allows_cors() -> JsValue;
    #[wasm_bindgen(js_name = isSandboxed)]
    pub fn is_sandboxed() -> bool;
}

#[wasm_bindgen(raw_module = "./storage.js")]
extern "C" {
    #[wasm_bindgen(catch, js_name = lastLink)]
    pub async fn last_link() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, js_name = keepLink)]
    pub async fn keep_link(link: &str, digest: Option<&str>) -> Result<(), JsValue>;
    #[wasm_bindgen(catch, js_name = keptLinks)]
    async fn kept_link_list() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, js_name = hasFiles)]
    async fn has_files(digest: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, js_name = keptFiles)]
    async fn kept_parts(digest: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, js_name = keepFiles)]
    async fn keep_parts(digest: &str, parts: Array) -> Result<(), JsValue>;
    #[wasm_bindgen(catch)]
    pub async fn forget() -> Result<(), JsValue>;
    #[wasm_bindgen(js_name = isKeeping)]
    pub fn is_keeping() -> bool;
    #[wasm_bindgen(catch, js_name = setKeeping)]
    pub fn set_keeping(keeping: bool) -> Result<(), JsValue>;
}

/// The files kept under this digest, as far as they can be read.
pub async fn kept_files(digest: &str) -> Vec<Source> {
    let parts = kept_parts(digest).await.ok().and_then(|parts| parts.dyn_into::<Array>().ok());
    let source = |[name, bytes]: &[JsValue; 2]| {
        Some(Source { name: name.as_string()?, bytes: bytes.dyn_ref::<Uint8Array>()?.to_vec() })
    };
    parts.unwrap_or_default().to_vec().as_chunks().0.iter().map_while(source).collect()
}

/// The latest link to each of the kept networks, the most recent first.
pub async fn kept_links() -> Vec<String> {
    let links = kept_link_list().await.ok().and_then(|links| links.dyn_into::<Array>().ok());
    links.unwrap_or_default().iter().filter_map(|link| link.as_string()).collect()
}

/// Keeps the files under their digest, unless they are there.
pub async fn keep_files(digest: &str, files: &[&Source]) -> Result<(), JsValue> {
    if has_files(digest).await?.is_truthy() {
        return Ok(());
    }
    let parts =
        |file: &&Source| [JsValue::from(&file.name), Uint8Array::from(&file.bytes[..]).into()];
    keep_parts(digest, files.iter().flat_map(parts).collect()).await
}

/// Whether the page is inside another.
pub fn is_framed() -> bool {
    window().parent().ok().flatten().is_some_and(|parent| !Object::is(&parent, &window()))
}

/// A URL in full, from the page's own address. Only the web's schemes are taken.
pub fn resolve(url: &str) -> Option<web_sys::Url> {
    let url = web_sys::Url::new_with_base(url, &window().location().href().ok()?).ok()?;
    matches!(&*url.protocol(), "http:" | "https:").then_some(url)
}

/// The address of the app's folder. It is empty in a notebook, which has no full app to go to.
pub fn site() -> String {
    resolve("./").map(|url| url.href()).unwrap_or_default()
}
