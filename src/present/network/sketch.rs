//! What drawing on a network needs to know of its picture.

use super::camera::{Xy, distance};
use crate::graph::{NodeId, WeightKind};
use crate::present::table::{Cell, Row, Table};
use crate::question::{Edit, Edits};
use crate::scene::Scene;
use crate::text::first_name;

/// The node that has this name or title.
pub fn place_of(scene: &Scene, typed: &str) -> Option<usize> {
    let among = |texts: &[String]| texts.iter().position(|text| text == typed);
    among(&scene.names).or_else(|| among(&scene.labels))
}

/// The positions of an edited network's nodes. `unedited` has them as they were before any edit,
/// when the `removed` were still there.
pub fn positions(scene: &Scene, unedited: &[f32], removed: &[NodeId], edits: &Edits) -> Vec<f32> {
    let kept = (0..).zip(unedited.as_chunks().0).filter(|(node, _)| !removed.contains(node));
    let mut points: Vec<Xy> = kept.map(|(_, &point)| point).collect();
    points.resize(scene.names.len(), [0.0; 2]);
    for edit in &edits.0 {
        if let Edit::Add(node, to) | Edit::Move(node, to) = edit
            && let Some(place) = place_of(scene, node)
        {
            points[place] = *to;
        }
    }
    points.into_flattened()
}

/// Whether nobody has this name, or had it before they were removed.
pub fn is_free(scene: &Scene, edits: &Edits, name: &str) -> bool {
    place_of(scene, name).is_none() && !edits.0.contains(&Edit::Remove(name.into()))
}

/// The first such name for a new node.
pub fn new_name(scene: &Scene, edits: &Edits) -> String {
    (0..).map(first_name).find(|name| is_free(scene, edits, name)).unwrap_or_default()
}

/// The edit that draws the tie from one node to another, or that cuts it if it is there.
pub fn toggled_tie(scene: &Scene, from: usize, to: usize) -> Edit {
    let is_it = |tie| tie == (from, to) || (!scene.directed && tie == (to, from));
    let [mut a, mut b] = [from, to].map(|place| scene.names[place].clone());
    // A later edit undoes an earlier one only if it names the ends in the same order.
    if !scene.directed && a > b {
        (a, b) = (b, a);
    }
    if scene.pairs().any(is_it) { Edit::Cut(a, b) } else { Edit::Tie(a, b) }
}

/// The tie that passes nearest to `point`, if it is within `slack`.
pub fn tie_at(scene: &Scene, points: &[Xy], point: Xy, slack: f32) -> Option<(usize, usize)> {
    let gap = |(a, b): (usize, usize)| {
        let (from, to) = (*points.get(a)?, *points.get(b)?);
        let along: f32 = (0..2).map(|i| (point[i] - from[i]) * (to[i] - from[i])).sum();
        let share = (along / distance(from, to).powi(2).max(1e-12)).clamp(0.0, 1.0);
        Some(((a, b), distance(point, [0, 1].map(|i| from[i] + share * (to[i] - from[i])))))
    };
    let near = scene.pairs().filter_map(gap).filter(|tie| tie.1 <= slack);
    near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|tie| tie.0)
}

/// A spot near `point` that is at least `room` from every node, or else the last that was tried.
pub fn free_spot(points: &[Xy], [x, y]: Xy, room: f32) -> Xy {
    let on_spiral = |turn: u16| {
        let (away, angle) = (room * f32::from(turn).sqrt(), 2.4 * f32::from(turn));
        [x + away * angle.cos(), y + away * angle.sin()]
    };
    let is_free = |&spot: &Xy| points.iter().all(|&point| distance(point, spot) >= 0.99 * room);
    (0..200).map(on_spiral).find(is_free).unwrap_or(on_spiral(200))
}

/// The ties under the names shown, as the importer reads them back. A node with none has a row of its own.
pub fn edge_list(scene: &Scene, weights: Option<(WeightKind, Vec<f64>)>) -> Table {
    let mut columns = vec!["Source", "Target", "Type"];
    columns.extend(weights.as_ref().map(|weights| match weights.0 {
        WeightKind::Probabilities => "Probability",
        WeightKind::Strengths => "Strength",
    }));
    let (name, mut is_tied) =
        (|place| Cell::Text(scene.title(place).into()), vec![false; scene.names.len()]);
    let kind = Cell::Text(if scene.directed { "Directed" } else { "Undirected" }.into());
    let mut table = Table::new(&columns, []);
    for (at, (source, target)) in scene.pairs().enumerate() {
        (is_tied[source], is_tied[target]) = (true, true);
        let mut cells = vec![name(source), name(target), kind.clone()];
        cells.extend(weights.as_ref().and_then(|it| it.1.get(at)).map(|&it| Cell::Given(it)));
        table.rows.push(Row::new(None, cells));
    }
    for place in (0..is_tied.len()).filter(|&place| !is_tied[place]) {
        let mut cells = vec![name(place)];
        cells.resize(columns.len(), Cell::Empty);
        table.rows.push(Row::new(None, cells));
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Network, ReadSettings, Source};

    fn scene_of(directed: bool, edits: &str) -> (Scene, Vec<NodeId>, Edits) {
        let base = Network::builder().directed(directed).edges([("a", "b"), ("b", "c")]).build();
        let edits = edits.parse().unwrap();
        let (network, removed) = base.unwrap().edited_with_removed(&edits).unwrap();
        (Scene::new(&network, &[]), removed, edits)
    }

    #[test]
    fn no_edit_moves_another_node() {
        let (scene, removed, edits) = scene_of(false, "remove,a,add,Ann,7,8,move,c,9,9");
        let unedited = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
        assert_eq!(positions(&scene, &unedited, &removed, &edits), [3.0, 4.0, 9.0, 9.0, 7.0, 8.0]);
        assert_eq!(new_name(&scene, &edits), "Bo");
    }

    #[test]
    fn a_click_finds_the_tie_under_it_and_none_beyond_its_end() {
        let (scene, points) = (scene_of(false, "").0, [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]);
        let found =
            [[0.5, 0.05], [0.95, 0.5], [-0.5, 0.0]].map(|it| tie_at(&scene, &points, it, 0.1));
        assert_eq!(found, [Some((0, 1)), Some((1, 2)), None]);
    }

    #[test]
    fn the_edge_list_reads_back_as_the_same_network() {
        let kinds = [None, Some(WeightKind::Probabilities), Some(WeightKind::Strengths)];
        for (directed, kind) in
            [false, true].into_iter().flat_map(|it| kinds.map(|kind| (it, kind)))
        {
            let scene = scene_of(directed, "add,Di,0,0,rename,a,\"Roy, Al\"").0;
            let larger = if kind == Some(WeightKind::Strengths) { 3.0 } else { 0.5 };
            let table = edge_list(&scene, kind.map(|kind| (kind, vec![0.25, larger])));
            let file =
                Source { name: "ties.csv".into(), bytes: table.to_csv(&str::to_owned).into() };
            let read = Network::read(&file, None, &ReadSettings::default()).unwrap();
            assert_eq!((read.node_count(), read.edge_count(), read.directed), (4, 2, directed));
            assert_eq!(
                (read.names.name(0), read.weights.as_ref().map(|it| it.kind)),
                ("Roy, Al", kind)
            );
        }
    }
}
