//! Finding nodes by what the user types.

use std::cmp::Reverse;

use crate::graph::titles::label_in;
use crate::scene::Scene;

/// The places of the best `most` nodes whose name or label holds `typed`, in any letter case:
/// whole matches first, then those that start with it; of those, labels before ids, since labels
/// are what is shown; and then by falling degree.
pub fn find(scene: &Scene, typed: &str, most: usize) -> Vec<usize> {
    let typed = typed.trim().to_lowercase();
    let rank = |text: &str, is_id: bool| {
        let text = text.to_lowercase();
        let at = text.find(&typed).filter(|_| !typed.is_empty())?;
        Some((at > 0, text.len() > typed.len(), is_id))
    };
    let ranked = |place: usize| {
        let (id, title) = (&scene.names[place], scene.title(place));
        let ranks = [rank(id, true), rank(title, false), rank(label_in(title, id), false)];
        let best = ranks.into_iter().flatten().min()?;
        Some((best, Reverse(scene.degrees[place]), place))
    };
    let mut found: Vec<_> = (0..scene.names.len()).filter_map(ranked).collect();
    found.sort_unstable();
    found.into_iter().take(most).map(|(.., place)| place).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_matches_come_before_starts_and_middles() {
        let scene = Scene {
            names: ["Léon", "on", "Only", "7", "x"].map(String::from).into(),
            labels: ["", "", "", "Onset", ""].map(String::from).into(),
            degrees: vec![9, 1, 2, 5, 3],
            ..Scene::default()
        };
        assert_eq!(find(&scene, " ON", 9), [1, 3, 2, 0]);
        assert_eq!(find(&scene, "É", 9), [0]);
        assert!(find(&scene, " ", 9).is_empty());
    }

    #[test]
    fn a_label_comes_before_an_id_that_is_the_same() {
        let scene = Scene {
            names: ["1", "2"].map(String::from).into(),
            labels: ["0 (id 1)", "1 (id 2)"].map(String::from).into(),
            degrees: vec![9, 1],
            ..Scene::default()
        };
        assert_eq!(find(&scene, "1", 9), [1, 0]);
        assert_eq!(find(&scene, "0 (id 1)", 9), [0]);
    }
}
