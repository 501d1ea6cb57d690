//! The samples on offer.

use super::{Sample, Size};

/// The spec of the sample that the page opens on.
pub const DEFAULT: &str = "town";

const fn size(label: &'static str, min: u32, max: u32, default: u32) -> Size {
    Size { label, min, max, default }
}

const fn nodes(default: u32) -> Size {
    size("Nodes", 20, 200_000, default)
}

/// The network without nodes, on which a drawing starts. It is not among the [`SAMPLES`], which
/// can all be analysed as they are.
pub const BLANK: Sample = Sample {
    id: "blank",
    title: "A blank sheet",
    context: "Draw people and their ties. Then make somebody a seed, and see how far the news gets.",
    credit: "",
    sizes: &[],
    settings: &[("command", "explain"), ("weights", "0.5")],
};

/// Every sample, in the order shown.
pub const SAMPLES: &[Sample] = &[
    Sample {
        id: "town",
        title: "A town and its villages",
        context: "The best-connected people all live in the town and know the same crowd. If you tell only them, the villages hardly hear.",
        credit: "",
        sizes: &[],
        settings: &[("method", "degree"), ("refine", "sim"), ("k", "5"), ("steps", "5")],
    },
    Sample {
        id: "karate",
        title: "Zachary's karate club",
        context: "These are the friendships in a university club that split in two. Node 1 is its instructor, and node 34 its president.",
        credit: "W. W. Zachary (1977), as given in NetworkX (BSD 3-clause licence)",
        sizes: &[],
        settings: &[("method", "degree"), ("refine", "sim"), ("k", "3")],
    },
    Sample {
        id: "les-miserables",
        title: "Les Misérables",
        context: "The characters of Victor Hugo's novel are tied by how often they appear together. The students at the barricade all know each other.",
        credit: "D. E. Knuth, The Stanford GraphBase (1993), as given in NetworkX (BSD 3-clause licence)",
        sizes: &[],
        settings: &[("method", "degree"), ("refine", "sim"), ("k", "5")],
    },
    Sample {
        id: "district",
        title: "A district with remote hamlets",
        context: "Seeds reach most people in the market town, so the best set leaves three hamlets out. To reach them you must reach fewer people in all, and a visit there costs more.",
        credit: "",
        sizes: &[],
        settings: &[("k", "6"), ("steps", "3"), ("group", "village")],
    },
    Sample {
        id: "adopters",
        title: "The district, ten months on",
        context: "This is the same district, with the month in which each person took up a new stove. Open the tab \"What happened\" to see whether the network mattered.",
        credit: "",
        sizes: &[],
        settings: &[("k", "6"), ("steps", "3"), ("group", "village"), ("adopted_at", "adopted_in")],
    },
    Sample {
        id: "clubs",
        title: "Clubs, where it takes two",
        context: "People join once two of their friends have. Even the best-connected person wins nobody alone, but two neighbours can win a whole club.",
        credit: "",
        sizes: &[],
        settings: &[("model", "lt"), ("need", "2"), ("k", "4")],
    },
    Sample {
        id: "hospital",
        title: "A hospital's contacts, in time",
        context: "These are two weeks of contacts on four wards. The nurses have most contact, but an outbreak gets from ward to ward with the few who go everywhere.",
        credit: "",
        sizes: &[],
        settings: &[("command", "protect"), ("k", "3"), ("timed", "true")],
    },
    Sample {
        id: "communities",
        title: "Two communities",
        context: "Two random groups have few ties between them. Seeds in the same group overlap, and seeds in different groups hardly do.",
        credit: "",
        sizes: &[
            nodes(240),
            size("Neighbours inside", 1, 30, 6),
            size("Bridges per 100 nodes", 0, 100, 3),
        ],
        settings: &[
            ("method", "degree"),
            ("refine", "sim"),
            ("k", "4"),
            ("weights", "0.3"),
            ("steps", "4"),
        ],
    },
    Sample {
        id: "er",
        title: "Erdős–Rényi",
        context: "Every pair is joined with the same chance. With no hubs and no communities, one good seed is much like another.",
        credit: "",
        sizes: &[nodes(300), size("Mean degree", 1, 30, 4)],
        settings: &[
            ("method", "degree"),
            ("refine", "sim"),
            ("k", "4"),
            ("weights", "0.4"),
            ("steps", "4"),
        ],
    },
    Sample {
        id: "ws",
        title: "Watts–Strogatz",
        context: "This is a ring of neighbours with a few shortcuts, which is known as a small world. Seeds overlap only when they sit close together.",
        credit: "",
        sizes: &[
            nodes(200),
            size("Neighbours on each side", 1, 15, 3),
            size("Edges rewired, %", 0, 100, 3),
        ],
        settings: &[
            ("method", "degree"),
            ("refine", "sim"),
            ("k", "5"),
            ("weights", "0.5"),
            ("steps", "4"),
        ],
    },
    Sample {
        id: "ba",
        title: "Barabási–Albert",
        context: "Newcomers link to those who already have many links. The hubs that result are neighbours, and share much of their reach.",
        credit: "",
        sizes: &[nodes(300), size("Links per new node", 1, 15, 2)],
        settings: &[
            ("method", "degree"),
            ("refine", "sim"),
            ("k", "4"),
            ("weights", "0.3"),
            ("steps", "3"),
        ],
    },
];
