//! Loads a network that a link names by its URL.

use js_sys::Uint8Array;
use leptos::prelude::window;
use percent_encoding::percent_decode_str;

use super::browser;
use crate::question::Source;
use crate::text::BadInput;

/// The most bytes that a link can make a visitor download.
const LIMIT: u64 = 200_000_000;

/// The file at `url`, if it has at most `max_bytes`.
pub async fn fetch(url: &str, max_bytes: u64) -> Result<Source, BadInput> {
    let Some(full) = browser::resolve(url).filter(|_| !url.trim().is_empty()) else {
        return Err(BadInput(format!(
            "src cannot be \"{url}\": give the https address of a network's file, or put the edge list into the embed itself."
        )));
    };
    let (url, limit) = (full.href(), max_bytes.min(LIMIT));
    let problem = match browser::download(&url, limit as f64).await {
        Ok(bytes) => {
            let path = full.pathname();
            let name = percent_decode_str(path.rsplit('/').next().unwrap_or_default());
            let name = name.decode_utf8_lossy().into_owned();
            return Ok(Source { name, bytes: Uint8Array::from(bytes).to_vec() });
        }
        Err(problem) => problem,
    };
    let is_mixed = full.protocol() == "http:"
        && window().location().protocol().is_ok_and(|own| own == "https:");
    let advice = match problem.as_f64().map(|status| status as u16) {
        Some(status @ (404 | 410)) => format!(
            "was not found (HTTP {status}). Check the address, and that the file has been published."
        ),
        Some(status @ (401 | 403)) => format!(
            "needs a login (HTTP {status}). Make the file public, or download it and open it in Seedscope."
        ),
        Some(status) => format!("could not be had (HTTP {status}). Try again later, or check the address."),
        None if problem == "size" => format!(
            "is too large: more than {limit} bytes. Use a smaller network, or download it and open it in Seedscope or with its command line."
        ),
        None if is_mixed => "cannot be loaded from a secure page. Give an https address.".into(),
        None => "could not be loaded. Check the address and the connection. If both are right, its server \
                 does not let other sites read it (CORS): have it send \"Access-Control-Allow-Origin: *\", \
                 or put the file on the same site as Seedscope or as the <seed-scope> element."
            .into(),
    };
    Err(BadInput(format!("The network at {url} {advice}")))
}
