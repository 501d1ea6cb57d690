//! What a region of many seeds is called.

use super::clusters::Cluster;
use super::sheet::Sheet;

/// A region's seeds in words: in full, and for where that is too long. A large region goes by how
/// it differs from all seeds, or from a cluster, since its first few names are those of the next.
pub fn region_names(sheet: &Sheet, nodes: &[String]) -> [String; 2] {
    let without = |these: &[String], those: &[String]| {
        Vec::from_iter(these.iter().filter(|node| !those.contains(node)).cloned())
    };
    let all = Vec::from_iter(sheet.seeds().iter().map(|seed| seed.node.clone()));
    let (lacks, list) = (without(&all, nodes), sheet.list(nodes));
    if nodes.len() < 3 {
        return [list.clone(), list];
    }
    if lacks.is_empty() {
        return [(); 2].map(|()| format!("All {}", sheet.count_seeds(nodes.len())));
    }
    if nodes.len() > lacks.len().max(3) {
        return [sheet.list(&lacks), sheet.count_seeds(lacks.len())]
            .map(|whom| format!("All but {whom}"));
    }
    for Cluster { seeds, .. } in sheet.slots.clusters().iter().filter(|cluster| !cluster.is_rest) {
        let (lacks, adds) = (without(seeds, nodes), without(nodes, seeds));
        if nodes.len() > 3 && 2 * (lacks.len() + adds.len()) < nodes.len() {
            let lead = sheet.name(&seeds[0]);
            let mut name = format!("Cluster {lead}");
            let short = match (lacks.len(), adds.len()) {
                (0, 0) => name.clone(),
                (0, more) => format!("{name} with {more} more"),
                (fewer, 0) => format!("{name} but {}", sheet.count_seeds(fewer)),
                _ => format!("Mostly cluster {lead}"),
            };
            for (word, whom) in
                [("but", lacks), ("with", adds)].iter().filter(|it| !it.1.is_empty())
            {
                name += &format!(" {word} {}", sheet.list(whom));
            }
            return [name, short];
        }
    }
    [list, format!("{} and {} more", sheet.name(&nodes[0]), nodes.len() - 1)]
}
