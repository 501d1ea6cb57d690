//! The variances of many seeds under a union model, from their masks and with no subsets.
//!
//! Let h[M] be the mean number of nodes whose mask is M. A group's Walsh coefficient is, up to its
//! sign, the sum of h[M] / 2^|M| over the masks that hold the group. So two masks with c seeds in
//! common add h[M] h[N] / 2^(|M| + |N|) to the variance of each of the 2^c - 1 groups of those
//! seeds. M and N always come from different batches of worlds, whose noise then biases nothing.

use rayon::prelude::*;

use super::mask::{MASK_BITS, Mask, MaskCounts, ROOT_HALVES, weight};
use super::variances::{Variances, pair_place};
use crate::stats::draws::{Draws, Sequence};
use crate::stats::{BATCHES, Jackknife};

/// A mask of more seeds than this adds under 2^-48 to any pair's index.
const LARGEST_FOR_PAIRS: usize = 48;
/// Where all worlds are alike, up to so many pairs of masks are summed to give exact figures.
const MOST_EXACT_PAIRS: usize = 1 << 26;

/// However little they matter, so many pairs of masks are summed for a seed and two batches.
const FEWEST_PAIRS: usize = 4;

/// The variance of groups of two or more: of all that hold a seed, and the seed's even share of
/// those of two, and of three or more.
type Higher = [f64; 3];

/// By the number c of seeds that two masks share, their part in a [`Higher`], over 2^c.
static PARTS: [Higher; MASK_BITS + 1] = {
    let mut table = [[0.0; 3]; MASK_BITS + 1];
    let (mut shared, mut groups) = (2, 4.0);
    while shared <= MASK_BITS {
        let c = shared as f64;
        let pairs = c * (c - 1.0) / 2.0;
        table[shared] =
            [0.5 - 1.0 / groups, pairs / c / groups, (groups - 1.0 - c - pairs) / c / groups];
        (shared, groups) = (shared + 1, 2.0 * groups);
    }
    table
};

/// A mask of two or more seeds, with its size and [`weight`].
#[derive(Clone, Copy)]
struct Weighed {
    mask: Mask,
    size: usize,
    weight: f64,
}

/// By seed, the masks that hold it.
fn by_seed(batch: &[Weighed], seeds: usize) -> Vec<Vec<&Weighed>> {
    let mut lists = vec![Vec::new(); seeds];
    batch.iter().for_each(|entry| entry.mask.members().for_each(|seed| lists[seed].push(entry)));
    lists
}

/// The masks of one batch that hold one seed.
struct Holding<'a> {
    /// Just that seed.
    own: Mask,
    masks: &'a [&'a Weighed],
    weight: f64,
    /// Masks drawn in proportion to their weight, in random order. Filled when first needed.
    drawn: Vec<&'a Weighed>,
}

impl<'a> Holding<'a> {
    fn new(by_seed: &'a [Vec<&'a Weighed>], seed: usize) -> Self {
        let (own, masks) = (Mask::of([seed]), &by_seed[seed]);
        Self { own, masks, weight: masks.iter().map(|entry| entry.weight).sum(), drawn: Vec::new() }
    }

    /// Adds what two masks contribute, with `weight` for the product of their weights.
    #[inline(always)]
    fn add(&self, a: &Weighed, b: &Weighed, weight: f64, sums: &mut Higher) {
        if a.mask & b.mask != self.own {
            let shared = (a.mask & b.mask).len();
            let scale = weight * ROOT_HALVES[a.size + b.size - 2 * shared];
            sums.iter_mut().zip(PARTS[shared]).for_each(|(sum, part)| *sum += scale * part);
        }
    }

    fn draw(&mut self, count: usize, random: &mut Sequence) {
        let (mut credit, rate) = (random.unit(), count as f64 / self.weight);
        for &entry in self.masks {
            credit += entry.weight * rate;
            self.drawn.resize((credit as usize).min(count), entry);
        }
        // Rounding can leave the last place open.
        self.drawn.resize(count, self.masks[self.masks.len() - 1]);
        random.shuffle(&mut self.drawn);
    }

    fn with_all(&self, other: &Self) -> Higher {
        let mut sums = [0.0; 3];
        for a in self.masks {
            other.masks.iter().for_each(|b| self.add(a, b, a.weight * b.weight, &mut sums));
        }
        sums
    }

    fn with_drawn(&self, other: &Self) -> Higher {
        let mut sums = [0.0; 3];
        let weight = self.weight * other.weight / self.drawn.len() as f64;
        self.drawn.iter().zip(&other.drawn).for_each(|(a, b)| self.add(a, b, weight, &mut sums));
        sums
    }
}

/// How much of the decomposition to work out.
#[derive(Clone, Copy)]
pub struct Detail {
    /// The pairs of masks summed for each seed and each two batches.
    pub mask_pairs: usize,
    /// Whether each pair of seeds gets its coefficient. If not, only V and the totals are of use.
    pub seed_pairs: bool,
}

/// By batch, one seed's [`Higher`] summed over that batch's products with all others; and the work.
fn higher_by_batch(
    batches: &[Vec<Vec<&Weighed>>],
    seed: usize,
    most: usize,
    mut random: Sequence,
) -> ([Higher; BATCHES], usize) {
    let mut holdings: Vec<_> = batches.iter().map(|batch| Holding::new(batch, seed)).collect();
    let (mut rows, mut work) = ([[0.0; 3]; BATCHES], BATCHES * BATCHES);
    for (a, b) in (0..BATCHES).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let pairs = holdings[a].masks.len().saturating_mul(holdings[b].masks.len());
        let sums = if pairs <= most {
            holdings[a].with_all(&holdings[b])
        } else {
            for batch in [a, b] {
                if holdings[batch].drawn.is_empty() {
                    holdings[batch].draw(most, &mut random);
                    work += 2 * most;
                }
            }
            holdings[a].with_drawn(&holdings[b])
        };
        work += 2 * pairs.min(most);
        for batch in [a, b] {
            rows[batch].iter_mut().zip(sums).for_each(|(row, sum)| *row += sum);
        }
    }
    (rows, work)
}

/// One batch's coefficients: of each of the `seeds`, then of each pair of them if asked for.
fn coefficients(counts: &MaskCounts, seeds: &[usize], pairs: bool) -> Vec<f64> {
    let count = seeds.len();
    let mut places = [0; MASK_BITS];
    seeds.iter().enumerate().for_each(|(place, &seed)| places[seed] = place);
    let mut sums: Vec<_> = seeds.iter().map(|&seed| counts.sole[seed] / 2.0).collect();
    sums.resize(count + if pairs { count * (count - 1) / 2 } else { 0 }, 0.0);
    let mut members = Vec::new();
    for &(mask, nodes) in counts.shared() {
        members.clear();
        members.extend(mask.members().map(|seed| places[seed]));
        let part = nodes * ROOT_HALVES[members.len()] * ROOT_HALVES[members.len()];
        for (rank, &a) in members.iter().enumerate() {
            sums[a] += part;
            if pairs && members.len() <= LARGEST_FOR_PAIRS {
                members[..rank].iter().for_each(|&b| sums[count + pair_place(b, a)] += part);
            }
        }
    }
    sums
}

fn assemble(squares: &[f64], pairs: Vec<f64>, higher: &[Higher]) -> Variances {
    let order = |place: usize| higher.iter().map(|parts| parts[place]).sum();
    let by_order = [squares.iter().sum(), order(1), order(2)];
    Variances {
        all: by_order.iter().sum(),
        first: squares.iter().map(|square| square.max(0.0).sqrt()).collect(),
        total: squares.iter().zip(higher).map(|(square, parts)| square + parts[0]).collect(),
        pairs,
        by_order,
    }
}

/// The variances of `seeds`, ascending, from each batch's masks over `runs` worlds in all. The
/// masks must hold no other seed. Also gives the work done.
pub fn variances(
    batches: &[MaskCounts],
    runs: usize,
    seeds: &[usize],
    detail: Detail,
    draws: Draws,
) -> (Jackknife<Variances>, u64) {
    let (count, worlds) = (seeds.len(), (runs / BATCHES) as f64);
    let weigh = |entry: &(Mask, f64)| Weighed {
        mask: entry.0,
        size: entry.0.len(),
        weight: weight(entry) / worlds,
    };
    let weighed: Vec<Vec<_>> =
        batches.iter().map(|batch| batch.shared().iter().map(weigh).collect()).collect();
    let lists: Vec<_> =
        weighed.par_iter().map(|batch| by_seed(batch, batches[0].sole.len())).collect();
    let mut linear: Vec<_> =
        batches.par_iter().map(|batch| coefficients(batch, seeds, detail.seed_pairs)).collect();
    linear.iter_mut().flatten().for_each(|sum| *sum /= worlds);
    let mut work = 3 * batches.iter().map(MaskCounts::members).sum::<usize>() as u64;

    if batches.iter().all(|batch| *batch == batches[0]) {
        let holdings: Vec<_> = seeds.iter().map(|&seed| Holding::new(&lists[0], seed)).collect();
        let pairs: u64 = holdings.iter().map(|holding| (holding.masks.len() as u64).pow(2)).sum();
        if pairs <= (MOST_EXACT_PAIRS / if detail.seed_pairs { 1 } else { count }) as u64 {
            let higher: Vec<_> = holdings.par_iter().map(|own| own.with_all(own)).collect();
            let squares: Vec<_> = linear[0][..count].iter().map(|root| root * root).collect();
            let exact = assemble(&squares, linear[0].split_off(count), &higher);
            return (Jackknife::exact(exact), work + pairs);
        }
    }

    let sample = |(place, &seed): (usize, &usize)| {
        let mut most = detail.mask_pairs;
        if !detail.seed_pairs {
            // Only the total counts, and the weights bound how much of it can be higher-order.
            let shared: f64 = lists.iter().flat_map(|batch| &batch[seed]).map(|e| e.weight).sum();
            let ratio = shared / linear.iter().map(|batch| batch[place]).sum::<f64>();
            most = ((most as f64 * ratio * ratio / 2.0) as usize).clamp(FEWEST_PAIRS, most);
        }
        higher_by_batch(&lists, seed, most, draws.child(seed as u64).sequence())
    };
    let rows: Vec<_> = seeds.par_iter().enumerate().map(sample).collect();
    work += rows.iter().map(|row| row.1 as u64).sum::<u64>();
    let without = |left_out: Option<usize>| {
        let kept = || (0..BATCHES).filter(move |&batch| Some(batch) != left_out);
        let size = kept().count() as f64;
        let products = size * (size - 1.0);
        let square = |seed: usize| {
            let (sum, squares) = (kept().map(|batch| linear[batch][seed]))
                .fold((0.0, 0.0), |(sum, squares), root| (sum + root, squares + root * root));
            (sum * sum - squares) / products
        };
        let higher = |(rows, _): &([Higher; BATCHES], usize)| -> Higher {
            std::array::from_fn(|part| {
                let all: f64 = rows.iter().map(|row| row[part]).sum();
                (all - left_out.map_or(0.0, |batch| 2.0 * rows[batch][part])).max(0.0) / products
            })
        };
        let mut pairs = vec![0.0; linear[0].len() - count];
        for batch in kept() {
            pairs.iter_mut().zip(&linear[batch][count..]).for_each(|(sum, c)| *sum += c / size);
        }
        let squares: Vec<_> = (0..count).map(square).collect();
        assemble(&squares, pairs, &rows.iter().map(higher).collect::<Vec<_>>())
    };
    (Jackknife::new(without), work + (BATCHES * BATCHES * linear[0].len() / 8) as u64)
}
