//! Results for each node, on the same worlds as a report's.

use super::names::{check_limit, resolve};
use crate::diffusion::{LANES, Process, Reached, Simulator, once_and_twice, trace};
use crate::effort;
use crate::graph::{Graph, NodeId};
use crate::job::Pace;
use crate::measure::{Runs, Worlds};
use crate::question::Question;
use crate::report::{Activation, Group, Reach};
use crate::stats::draws::{Draws, Purpose};
use crate::text::Message;

/// Chances are estimated from this many runs, to within 0.01 or so, if the work allows.
const RUNS: usize = 8192;

/// Counts by place among the nodes asked about.
type Counts = Vec<(usize, u32)>;

/// The mean over the runs of what `count` finds in each block, in `len` places.
async fn chances(
    process: &Process<'_>,
    len: usize,
    pace: &Pace,
    count: &(dyn Fn(&mut Simulator, Draws) -> Result<Counts, Message> + Sync),
) -> Result<(Vec<f32>, u32), Message> {
    pace.stage("Finding who reaches whom");
    let worlds = Worlds { process, draws: process.draws(Purpose::Score), pace };
    let (mut sums, mut runs, mut outcome) =
        (vec![0f32; len], Runs::new(process, None, effort::PICTURE), Ok(()));
    while let Some(blocks) = runs.next(process, runs.taken() >= RUNS || outcome.is_err()) {
        let take = |_, _, counts: Result<Counts, _>| match counts {
            Ok(counts) => counts.into_iter().for_each(|(place, count)| sums[place] += count as f32),
            Err(error) => outcome = Err(error),
        };
        worlds.each(blocks, 1, |simulator, world, _| count(simulator, world), take).await;
    }
    sums.iter_mut().for_each(|sum| *sum /= runs.taken() as f32);
    outcome.map(|()| (sums, runs.taken() as u32))
}

/// The question's seeds, and by node its place among `nodes`.
fn locate(
    graph: &Graph,
    question: &Question,
    nodes: &[NodeId],
) -> Result<(Vec<NodeId>, Vec<Option<u32>>), Message> {
    question.check()?;
    let seeds = resolve(graph, &question.seeds)?;
    check_limit(seeds.len(), "seeds", "Name fewer.")?;
    let mut places = vec![None; graph.node_count()];
    for (place, &node) in (0..).zip(nodes) {
        let unknown = || Message::from(format!("This network has no node number {node}."));
        *places.get_mut(node as usize).ok_or_else(unknown)? = Some(place);
    }
    Ok((seeds, places))
}

/// How likely each of `nodes` is to be reached from the question's seeds, and by which.
pub async fn reach(
    graph: &Graph,
    question: &Question,
    nodes: &[NodeId],
    pace: &Pace,
) -> Result<Reach, Message> {
    let (seeds, places) = locate(graph, question, nodes)?;
    let (process, len) = (Process::new(graph, question)?, nodes.len());
    let count =
        |simulator: &mut Simulator, world| {
            let place = |node: NodeId| places[node as usize].map(|place| place as usize);
            let together = simulator
                .run(world, &seeds)
                .filter_map(|(node, lanes)| Some((place(node)?, lanes.count() as u32)));
            let mut counts: Counts = together.collect();
            Reached::new(simulator, world, &seeds)?.for_each(|node, reaching| {
                let Some(place) = place(node) else { return };
                counts.push((
                    len + place,
                    once_and_twice(reaching.iter().map(|entry| *entry.1)).1.count() as u32,
                ));
                counts.extend(reaching.iter().map(|(seed, lanes)| {
                    (2 * len + place * seeds.len() + seed, lanes.count() as u32)
                }));
            });
            Ok(counts)
        };
    let (mut chance, runs) = chances(&process, (2 + seeds.len()) * len, pace, &count).await?;
    let (by_seed, contested) = (chance.split_off(2 * len), chance.split_off(len));
    chance.shrink_to_fit();
    Ok(Reach { seeds, runs, chance, contested, by_seed })
}

/// For each of `nodes`, the chance that it lies in a group's common ground.
pub async fn shared_reach(
    graph: &Graph,
    question: &Question,
    group: &Group,
    nodes: &[NodeId],
    pace: &Pace,
) -> Result<Vec<f32>, Message> {
    let (mut others, places) = locate(graph, question, nodes)?;
    let mut seeds = resolve(graph, &group.nodes)?;
    let members: Vec<_> = (0..seeds.len()).collect();
    others.retain(|seed| group.exclusive && !seeds.contains(seed));
    seeds.extend(others);
    let count = |simulator: &mut Simulator, world| {
        let mut counts = Counts::new();
        Reached::new(simulator, world, &seeds)?.for_each(|node, reaching| {
            let lanes = || Reached::lanes_of(reaching, &members, group.exclusive).count() as u32;
            counts.extend(places[node as usize].map(|place| (place as usize, lanes())));
        });
        Ok(counts)
    };
    Ok(chances(&Process::new(graph, question)?, nodes.len(), pace, &count).await?.0)
}

/// One of the runs behind a report on the question's seeds, in order of step.
pub fn cascade(graph: &Graph, question: &Question, run: u32) -> Result<Vec<Activation>, Message> {
    question.check()?;
    let (seeds, process) = (resolve(graph, &question.seeds)?, Process::new(graph, question)?);
    let world = process.draws(Purpose::Score).block(run as usize / LANES);
    Ok(trace(&process, world, run as usize % LANES, &seeds))
}
