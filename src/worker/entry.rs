//! What the WebAssembly modules offer to `public/app/engine/worker.js`.

use std::cell::RefCell;

use js_sys::{Array, Object, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
#[cfg(feature = "threads")]
pub use wasm_bindgen_rayon::init_thread_pool;

use super::{Event, Packet, Server};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post_message(message: &Object, transfer: &Array);
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

thread_local! {
    static SERVER: RefCell<Option<Server>> = const { RefCell::new(None) };
}

/// Sets up the module. A panic becomes a JavaScript error that carries its message.
pub fn serve(server: fn(fn() -> f64) -> Server) {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
    SERVER.set(Some(server(|| now() / 1000.0)));
}

fn with_server<T>(work: impl FnOnce(&mut Server) -> T) -> T {
    SERVER.with_borrow_mut(|server| work(server.as_mut().expect("main runs first")))
}

/// Has each thread of the pool report its own death on the named channel.
#[cfg(feature = "threads")]
#[wasm_bindgen(js_name = watchPool)]
pub fn watch_pool(channel: &str) {
    #[wasm_bindgen(raw_module = "../crash.js")]
    extern "C" {
        #[wasm_bindgen(js_name = watchThread)]
        fn watch_thread(channel: &str);
    }
    rayon::broadcast(|_| watch_thread(channel));
}

/// See [`Server::call`].
#[wasm_bindgen]
pub fn call(id: u32, json: String, buffers: Vec<Uint8Array>) {
    let buffers = buffers.iter().map(Uint8Array::to_vec).collect();
    with_server(|server| server.call(id, Packet { json, buffers }));
}

/// See [`Server::cancel`].
#[wasm_bindgen]
pub fn cancel(id: u32) {
    with_server(|server| server.cancel(id));
}

/// See [`Server::adopt`].
#[wasm_bindgen]
pub fn adopt(id: u32) {
    with_server(|server| server.adopt(id));
}

/// See [`Server::turn`].
#[wasm_bindgen]
pub fn turn() -> bool {
    with_server(|server| server.turn(post))
}

fn post(id: u32, event: Event) {
    let (kind, Packet { json, buffers }) = match event {
        Event::Progress(progress) => ("progress", Packet::new(&progress)),
        Event::Draft(packet) => ("draft", packet),
        Event::End(Ok(packet)) => ("done", packet),
        Event::End(Err(failure)) => ("failed", Packet::new(&failure)),
    };
    let buffers: Vec<_> = buffers.iter().map(|bytes| Uint8Array::from(&bytes[..])).collect();
    let message = Object::new();
    let fields: [(_, JsValue); 4] = [
        ("id", id.into()),
        ("kind", kind.into()),
        ("json", json.into()),
        ("buffers", buffers.iter().collect::<Array>().into()),
    ];
    for (name, value) in fields {
        Reflect::set(&message, &name.into(), &value).unwrap_throw();
    }
    post_message(&message, &buffers.iter().map(Uint8Array::buffer).collect());
}
