//! Transforms of a table over the 2^m subsets, each in m 2^m steps. Bit i stands for seed i.

/// Applies `butterfly` to each pair of entries that differ in one seed, seed by seed.
#[inline(always)]
fn for_each_pair(table: &mut [f64], butterfly: impl Fn(f64, f64) -> (f64, f64)) {
    for seed in 0..table.len().ilog2() {
        for pairs in table.chunks_exact_mut(2 << seed) {
            let (off, on) = pairs.split_at_mut(1 << seed);
            off.iter_mut().zip(on).for_each(|(off, on)| (*off, *on) = butterfly(*off, *on));
        }
    }
}

/// Replaces each entry by the sum over its subsets.
pub fn sum_subsets(table: &mut [f64]) {
    for_each_pair(table, |off, on| (off, on + off));
}

/// Replaces f by 2^m times its Walsh coefficients, with a seed counting +1 when on and -1 when off.
pub fn walsh(table: &mut [f64]) {
    for_each_pair(table, |off, on| (on + off, on - off));
}

/// Replaces each subset's entry by the whole set's minus that of the subset's complement.
fn complement(table: &mut [f64]) {
    table.reverse();
    let whole = table[0];
    table.iter_mut().for_each(|entry| *entry = whole - *entry);
}

/// Replaces the regions' sizes by the subsets' spreads.
pub fn spreads_from_regions(table: &mut [f64]) {
    sum_subsets(table);
    complement(table);
}

/// Replaces the subsets' spreads by the regions' sizes, by inclusion and exclusion.
pub fn regions_from_spreads(table: &mut [f64]) {
    complement(table);
    for_each_pair(table, |off, on| (off, on - off));
}

/// The entries whose subsets hold `seed`, each with the entry of the same subset without it.
pub fn with_and_without(table: &[f64], seed: usize) -> impl Iterator<Item = (f64, f64)> {
    table.chunks_exact(2 << seed).flat_map(move |pairs| {
        let (off, on) = pairs.split_at(1 << seed);
        on.iter().copied().zip(off.iter().copied())
    })
}

/// The seeds of a subset, ascending.
pub fn members(subset: usize) -> impl Iterator<Item = usize> {
    (0..usize::BITS as usize).filter(move |seed| subset >> seed & 1 == 1)
}
