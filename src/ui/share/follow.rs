//! Opens the analysis that the address names, or else the one in storage.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::address::Arrival;
use super::fetch::fetch;
use super::{Sharing, browser};
use crate::job::Progress;
use crate::question::{Input, Source};
use crate::samples;
use crate::saved::link::Link;
use crate::saved::place::{Place, unpack};
use crate::text::BadInput;
use crate::ui::embed;
use crate::ui::state::{Panel, Parts, Theme, Turn};
use crate::work::{Awaited, History, Notice, Opening, Step, Work};

impl Sharing {
    /// Follows the address now, and whenever the user changes it.
    pub(super) fn follow_the_address(self) {
        // A file that the user gives from this moment on takes the turn from the address.
        let begin = move || self.state.opening.begin("Opening the network");
        let turn = begin();
        spawn_local(async move {
            let text = browser::meet_host().await.as_string().filter(|text| !text.is_empty());
            self.visit(text, turn).await;
            self.remember_kept_work().await;
        });
        window_event_listener(leptos::ev::hashchange, move |_| {
            if !self.came_back() {
                spawn_local(self.visit(None, begin()));
            }
        });
    }

    /// `text` is an edge list from the element around the page.
    async fn visit(self, text: Option<String>, turn: Turn) {
        let state = self.state;
        self.notice.set(None);
        self.awaited.set_value(None);
        let found = self.find(text, turn).await;
        let is_empty = state.work.read_untracked().is_none();
        let found = match turn.end(Ok(())) {
            Some(_) => found,
            None if !is_empty || state.opening.running.get_untracked() => return,
            None if state.opening.error.read_untracked().is_some() => return,
            None => Err(BadInput("Opening the link was cancelled. Reload to try again.".into())),
        };
        match found {
            Ok((link, input)) => {
                let holds_file = matches!(link.place, Place::Packed(_));
                self.open_link(
                    input,
                    link,
                    Some(if holds_file { Arrival::AsItCame } else { Arrival::SpeltOut }),
                );
            }
            Err(error) => {
                self.notice.set(Some(error.0));
                if is_empty && !browser::is_framed() {
                    let place = Place::Sample(samples::DEFAULT.into());
                    let link = Link { question: place.question(), place, ..Link::default() };
                    self.open_link(Input::sample(samples::DEFAULT), link, Some(Arrival::AsItCame));
                }
            }
        }
    }

    /// Opens what a link asks for: its analysis, a talk about it, or the challenge of it.
    pub(super) fn open_link(self, input: Input, link: Link, arrival: Option<Arrival>) {
        // A file that came in a link is the user's own from here on, and enters no other unasked.
        let is_public =
            browser::is_framed() || matches!(link.place, Place::Sample(_) | Place::Web(_));
        let published =
            (is_public && arrival.is_some()).then(|| (Place::of(&input), link.place.clone()));
        let work = Work::new(input, link.question.clone());
        let is_written = matches!(link.place, Place::Private { .. }) || !is_public;
        let opening = if is_written { Opening::Resumed(work) } else { Opening::Typed(work) };
        self.state.begin_then(opening, move |history, Step { work, notice }| {
            self.address.arrival.set_value(arrival);
            self.looks.set(link.looks.clone());
            if published.is_some() {
                self.published.set(published);
            }
            let own = if browser::is_framed() { &History::default() } else { history.own() };
            let (history, notice) = match link.is_challenge() {
                true => (own.challenged(&work), Notice::default()),
                false => (own.with(work), notice),
            };
            (if self.state.presenting.get_untracked() { history.copied() } else { history }, notice)
        });
    }

    async fn find(self, text: Option<String>, turn: Turn) -> Result<(Link, Input), BadInput> {
        let location = window().location();
        let (query, fragment) =
            (location.search().unwrap_or_default(), location.hash().unwrap_or_default());
        let mut link = Link::parse(&query, &fragment)?;
        self.dress(&link)?;
        if let Some(text) = text.filter(|_| link.place == Place::Unnamed) {
            let input =
                link.input(vec![Source { name: "edge list".into(), bytes: text.into_bytes() }]);
            // This is for the link to the full app, and browsers take no longer address.
            link.place = Place::packed(&input, 1_000_000).unwrap_or_else(|| Place::of(&input));
            return Ok((link, input));
        }
        if link.place == Place::Unnamed {
            let is_blank = link == Link { looks: link.looks.clone(), ..Link::parse("", "")? };
            let last = if is_blank && !browser::is_framed() { self.last().await? } else { None };
            link = match last {
                Some(last) => Link { looks: link.looks, ..last },
                None => Link::parse(&format!("{query}&sample={}", samples::DEFAULT), &fragment)?,
            };
        }
        let input = match &link.place {
            Place::Unnamed => Input::sample(samples::DEFAULT),
            Place::Sample(spec) => {
                samples::parse(spec)?;
                Input::sample(spec).with_edits(link.options.edits.clone())
            }
            Place::Packed(files) => link.input(unpack(files)?),
            Place::Web(urls) => {
                turn.on_progress()(Progress { stage: "Downloading the network".into(), done: 0.0 });
                let mut files = Vec::new();
                for url in urls {
                    files.push(fetch(url, link.options.limits.bytes).await?);
                }
                link.input(files)
            }
            Place::Private { digest, .. } => {
                self.private_input(&link, digest).await.ok_or_else(|| {
                    let awaited = Awaited::new(link.clone());
                    let request = awaited.request();
                    self.awaited.set_value(Some(awaited));
                    BadInput(request)
                })?
            }
        };
        Ok((link, input))
    }

    /// Applies `view`, `controls` and `theme`.
    pub(super) fn dress(self, link: &Link) -> Result<(), BadInput> {
        let (mut view, mut controls) =
            if browser::is_framed() { embed::usual_parts() } else { (Parts::ALL, Parts::ALL) };
        let mut theme = browser::is_framed().then_some(Theme::Auto);
        let mut presenting = false;
        for (name, value) in &link.looks {
            match *name {
                "view" if value.eq_ignore_ascii_case("present") => {
                    (view, presenting) = (view.with(Panel::Cascade, true), true);
                }
                "view" => view = value.parse()?,
                "challenge" => {}
                "controls" => controls = value.parse()?,
                _ => theme = Some(value.parse()?),
            }
        }
        self.state.presenting.set(presenting);
        self.state.view.set(view);
        self.state.controls.set(controls);
        if let Some(theme) = theme {
            self.state.theme.set(theme);
        }
        Ok(())
    }
}
