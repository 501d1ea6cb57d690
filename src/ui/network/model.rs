//! What the network view knows, and how it learns that from the engine.

use std::collections::HashMap;
use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::placing::Placing;
use super::stage::Stage;
use crate::present::network::Reached;
use crate::present::network::camera::Xy;
use crate::present::network::column::{Shading, holds};
use crate::present::network::paint::Colouring;
use crate::present::network::replay::Replay;
use crate::question::Question;
use crate::report::Group;
use crate::scene::Scene;
use crate::scene::nodes::NodeList;
use crate::ui::state::{Panel, State};
use crate::worker::client::{Failure, Frame, Lane};

/// The network view's state. Everything by place belongs to the present `scene`.
#[derive(Clone, Copy)]
pub struct ViewState {
    pub state: State,
    pub scene: RwSignal<Option<Arc<Scene>>>,
    /// The layout's latest frame.
    pub frame: Memo<Option<Frame>>,
    pub placing: Placing,
    /// What the user is drawing.
    pub sketch: Sketch,
    /// It stays while that of newer seeds is awaited.
    pub reached: RwSignal<Option<Arc<Reached>>>,
    /// The group in focus, and the chance that it reaches each node.
    pub lit: RwSignal<Option<(Group, Vec<f32>)>>,
    /// Every node's names and columns, once they are needed.
    pub list: RwSignal<Option<Arc<NodeList>>>,
    /// The colouring that the user chose.
    pub wanted: RwSignal<Colouring>,
    /// The column that it is by, if any.
    pub shading: Memo<Option<Arc<Shading>>>,
    /// The column and value whose key was clicked, and stays lit.
    pub pinned_value: RwSignal<Option<(String, String)>>,
    pub as_table: RwSignal<bool>,
    /// What the table's rows must match.
    pub filter: RwSignal<String>,
    /// Whether `reached` is the dial's.
    pub is_dialled: Memo<bool>,
    /// The run that the player has open.
    pub run: RwSignal<Option<u32>>,
    pub replay: RwSignal<Option<Arc<Replay>>>,
    pub step: RwSignal<u32>,
    /// Whether the player steps on by itself.
    pub is_running: RwSignal<bool>,
    /// The places of the seeds.
    pub seeds: Memo<Vec<usize>>,
    /// Those of the sources of a spread that is to be stopped.
    pub sources: Memo<Vec<usize>>,
    /// The places of the candidates that were dropped.
    pub dropped: Memo<Vec<usize>>,
    /// The node under the mouse.
    pub pointed: RwSignal<Option<usize>>,
    /// The node that a tap, a search or the keyboard has picked.
    pub picked: RwSignal<Option<usize>>,
    /// Why the engine could not give a part of the picture.
    pub failure: RwSignal<Option<String>>,
    /// The canvases, while the view is on the page.
    pub stage: StoredValue<Option<Stage>, LocalStorage>,
    /// Counts the scenes, so that an answer about an earlier one is known for that.
    pub epoch: StoredValue<u32>,
}

impl ViewState {
    /// A model that keeps in step with the page's state.
    pub fn new(state: State) -> Self {
        let scene = RwSignal::new(None::<Arc<Scene>>);
        let seeds = Memo::new(move |_| {
            state.analysed.get().map(|question| question.seeds).unwrap_or_default()
        });
        let dropped = Memo::new(move |_| {
            let report = state.report.get();
            let candidates = report.iter().flat_map(|r| &r.selection).flat_map(|s| &s.rounds);
            candidates.map(|round| round.dropped.clone()).collect::<Vec<_>>()
        });
        // A report has the sources by their ids. Before it there are only the names as they were typed.
        let sources = Memo::new(move |_| match state.report.get() {
            Some(report) => report.settings.iter().flat_map(|it| it.sources.clone()).collect(),
            None => state.pick(Vec::new(), state.question.read().sources.clone()),
        });
        let placed = move |names: Memo<Vec<String>>| {
            Memo::new(move |_| {
                scene.get().map(|scene| places(&scene, &names.read())).unwrap_or_default()
            })
        };
        let (list, wanted) =
            (RwSignal::new(None::<Arc<NodeList>>), RwSignal::new(Colouring::Seeds));
        let shading = Memo::new(move |_| {
            let Colouring::Column(at) = wanted.get() else { return None };
            let (list, scene) = (list.get()?, scene.get()?);
            Some(Arc::new(Shading::new(list.columns.get(at)?, &scene, state.palette())))
        });
        let placing = Placing::default();
        let model = Self {
            state,
            scene,
            frame: Memo::new(move |_| placing.frame(&*scene.get()?)),
            placing,
            sketch: Sketch::default(),
            reached: RwSignal::new(None),
            lit: RwSignal::new(None),
            list,
            wanted,
            shading,
            pinned_value: RwSignal::new(None),
            as_table: RwSignal::new(false),
            filter: RwSignal::default(),
            is_dialled: Memo::new(move |_| state.dial.strength.read().is_some()),
            is_running: RwSignal::new(false),
            run: RwSignal::new(None),
            replay: RwSignal::new(None),
            step: RwSignal::new(0),
            seeds: placed(seeds),
            sources: placed(sources),
            dropped: placed(dropped),
            pointed: RwSignal::new(None),
            picked: RwSignal::new(None),
            failure: RwSignal::new(None),
            stage: StoredValue::new_local(None),
            epoch: StoredValue::new(0),
        };
        model.follow_network(seeds);
        Effect::new(move |earlier: Option<_>| model.follow_story(earlier.flatten()));
        Effect::new(move || model.fetch_reach());
        Effect::new(move || model.follow_dial());
        Effect::new(move || model.fetch_list());
        Effect::new(move |_| {
            let (name, list) = (state.colour_by.get()?, model.list.get()?);
            state.colour_by.set(None);
            let at = list.columns.iter().position(|column| holds(Some(column.name()), &name))?;
            untrack(|| model.colour_by(Colouring::Column(at)));
            Some(())
        });
        Effect::new(move || model.fetch_focus());
        Effect::new(move || model.fetch_cascade());
        // A run that stayed open without its player would grey out all that it has not reached.
        Effect::new(move || {
            if !state.shows(Panel::Cascade) {
                set_if_new(model.run, None);
            }
        });
        on_cleanup(move || {
            let lanes = [Lane::Scene, Lane::Layout, Lane::Reach, Lane::SharedReach, Lane::Cascade];
            state.dial.scene.try_set_value(None);
            lanes.into_iter().for_each(|lane| state.engine.cancel(lane));
        });
        model
    }

    /// The node that the card is about.
    pub fn inspected(self) -> Option<usize> {
        self.pointed.get().or_else(|| self.picked.get())
    }

    /// Whether the nodes have their final positions.
    pub fn is_settled(self) -> bool {
        self.frame.read().as_ref().is_some_and(|frame| frame.settled)
    }

    /// Picks out the candidate that SIM's story is dropping, and lets go of it afterwards.
    fn follow_story(self, earlier: Option<usize>) -> Option<usize> {
        let leaving = self.state.leaving.get().zip(self.scene.get_untracked());
        let place = leaving.and_then(|(node, scene)| places(&scene, &[node]).pop());
        if place.is_some() || (earlier.is_some() && self.picked.get_untracked() == earlier) {
            self.picked.set(place);
        }
        place
    }

    /// The answer, if there is one. A failure is noted.
    pub fn kept<T>(self, answer: Result<T, Failure>) -> Option<T> {
        match &answer {
            Ok(_) | Err(Failure::Cancelled) => {}
            Err(failure) => self.failure.set(Some(failure.to_string())),
        }
        answer.ok()
    }

    /// Awaits an answer, and hands it on unless the scene has changed meanwhile.
    pub fn fetch<T: 'static>(
        self,
        answer: impl Future<Output = Result<T, Failure>> + 'static,
        then: impl FnOnce(T) + 'static,
    ) {
        let epoch = self.epoch.get_value();
        spawn_local(async move {
            let answer = answer.await;
            if self.epoch.try_get_value() == Some(epoch) {
                self.kept(answer).map(then);
            }
        });
    }

    /// Asks for the list of nodes as soon as a card could need it. That of a network too large to
    /// draw is long, and waits for the table unless it has columns.
    fn fetch_list(self) {
        let (Some(scene), Some(opened)) = (self.scene.get(), self.state.opened.get_untracked())
        else {
            return;
        };
        let is_needed = self.as_table.get()
            || self.state.question.read().group.is_some()
            || !opened.columns.is_empty()
            || (scene.directed && !scene.partial);
        if is_needed && self.list.read_untracked().is_none() {
            self.fetch(self.state.engine.nodes(), move |list| self.list.set(Some(Arc::new(list))));
        }
    }

    /// Shows the dial's pictures, and takes away what would cover them.
    fn follow_dial(self) {
        let Some(reached) = self.state.dial.reached.get() else { return };
        if self.scene.get_untracked().is_some_and(|s| s.nodes.len() == reached.reach.chance.len()) {
            match self.wanted.get_untracked() {
                Colouring::Column(_) => self.colour_by(Colouring::Seeds),
                _ => set_if_new(self.run, None),
            }
            self.reached.set(Some(reached));
        }
    }

    fn fetch_reach(self) {
        let engine = self.state.engine;
        if self.is_dialled.get() || self.state.predates_edit.get() {
            return engine.cancel(Lane::Reach);
        }
        let (Some(scene), Some(question)) = (self.scene.get(), self.state.analysed.get()) else {
            engine.cancel(Lane::Reach);
            return self.reached.set(None);
        };
        let reached = async move {
            let reach = engine.reach(question.clone(), &scene.nodes).await?;
            let mut reached = Reached::new(question.seeds.clone(), reach);
            if question.stops && reached.tells_seeds_apart() {
                reached.still =
                    Some(engine.chance(Lane::Reach, question, &scene.nodes).await?.chance);
            }
            Ok(reached)
        };
        self.fetch(reached, move |reached| {
            self.failure.set(None);
            self.reached.set(Some(Arc::new(reached)));
        });
    }

    fn fetch_focus(self) {
        let engine = self.state.engine;
        engine.cancel(Lane::SharedReach);
        let asked = self
            .state
            .focus
            .get()
            .filter(|_| !self.state.predates_edit.get())
            .and_then(|group| Some((group, self.scene.get()?, self.state.analysed.get()?)));
        let Some((group, scene, question)) = asked.filter(|(group, _, question)| {
            !group.nodes.is_empty() && group.nodes.iter().all(|node| question.seeds.contains(node))
        }) else {
            if self.lit.read_untracked().is_some() {
                self.lit.set(None);
            }
            return;
        };
        if let ([node], false, Some(reached)) =
            (&group.nodes[..], group.exclusive, self.reached.get())
            && reached.tells_seeds_apart()
            && let Some(seed) = reached.seeds.iter().position(|seed| seed == node)
        {
            let chances =
                (0..scene.nodes.len()).map(|place| reached.by_seed(place)[seed]).collect();
            return self.lit.set(Some((group, chances)));
        }
        let asked = group.clone();
        let is_union = (group.nodes.len() == 1 && !group.exclusive)
            || self.state.slots.read_untracked().cluster_of(&group).is_some();
        let chances = async move {
            if !is_union || question.stops {
                return engine.shared_reach(question, asked, &scene.nodes).await;
            }
            let question = Question { seeds: asked.nodes, ..question };
            Ok(engine.chance(Lane::SharedReach, question, &scene.nodes).await?.chance)
        };
        self.fetch(chances, move |chances| {
            if self.state.focus.read_untracked().as_ref() == Some(&group) {
                self.lit.set(Some((group, chances)));
            }
        });
    }

    fn fetch_cascade(self) {
        let engine = self.state.engine;
        let asked = self
            .run
            .get()
            .and_then(|run| Some((run, self.scene.get()?, self.state.analysed.get()?)));
        let Some((run, scene, question)) = asked else {
            engine.cancel(Lane::Cascade);
            return self.replay.set(None);
        };
        let (seeds, stops) = (question.seeds.clone(), question.stops);
        let clock = self.state.report.get_untracked().and_then(|report| report.clock);
        self.fetch(engine.cascade(question, run), move |cascade| {
            if self.run.get_untracked() == Some(run) {
                let replay = Replay { stops, clock, ..Replay::new(&scene, seeds, &cascade) };
                self.step.update(|step| *step = replay.last_step().min(*step));
                self.replay.set(Some(Arc::new(replay)));
            }
        });
    }
}

/// The places of those of the named nodes that are drawn, in the order given.
fn places(scene: &Scene, names: &[String]) -> Vec<usize> {
    let mut found: HashMap<&str, Option<usize>> =
        names.iter().map(|name| (name.as_str(), None)).collect();
    for (place, name) in scene.names.iter().enumerate() {
        if let Some(slot) = found.get_mut(name.as_str()) {
            *slot = Some(place);
        }
    }
    names.iter().filter_map(|name| found[name.as_str()]).collect()
}

/// Sets a signal without waking its readers for nothing.
pub fn set_if_new<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) {
    if signal.try_with_untracked(|old| *old != value) == Some(true) {
        signal.set(value);
    }
}

/// What the user is drawing.
#[derive(Clone, Copy, Default)]
pub struct Sketch {
    /// Whether a drag moves a node. Otherwise it draws a tie.
    pub moves: RwSignal<bool>,
    /// The node from which a tie is being drawn, and the pixel that it is pulled to, if it is.
    pub tying: RwSignal<Option<(usize, Option<Xy>)>>,
    /// The tie that a click would cut.
    pub doomed: RwSignal<Option<(usize, usize)>>,
    /// A new node, which is picked as soon as it is there.
    pub to_pick: StoredValue<Option<String>>,
}

impl Sketch {
    pub fn let_go(self) {
        set_if_new(self.tying, None);
        set_if_new(self.doomed, None);
    }
}
