//! What each chart is called, and how to read it.

use super::Chart;
use crate::present::sheet::Sheet;

impl Chart {
    /// Its word in file names, and its title.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Groups => ("reach-by-group", "Reach by group"),
            Self::Money => ("money", "Spread against money"),
            Self::Recruiting => ("recruiting", "Spread along the roster"),
            Self::Sweep => ("sweep", "Spread against strength"),
            Self::Regions => ("regions", "Who reaches what"),
            Self::Contributions => ("contributions", "What each seed adds"),
            Self::Indices => ("indices", "First-order and total index"),
            Self::Pairs => ("pairs", "Pair interactions"),
            Self::Distance => ("distance", "Interaction against distance"),
            Self::Orders => ("orders", "Variance by order"),
            Self::Round => ("rounds", "SIM, round by round"),
            Self::Gain => ("gain", "Before and after"),
            Self::Comparison => ("comparison", "The methods compared"),
            Self::Curves => ("curves", "Spread against the number of seeds"),
            Self::Outcomes => ("outcomes", "What a single run reaches"),
            Self::Budget => ("budget", "Spread by budget"),
            Self::Steps => ("steps", "Spread by step"),
            Self::Adoption => ("adoption", "Adoption over time"),
            Self::TakeUp => ("take-up", "Reach against take-up"),
        }
    }

    /// Its title, on a page that `stops` a spread or not.
    pub fn title(self, stops: bool) -> &'static str {
        match (self, stops) {
            (Self::Money, true) => "Cases averted against money",
            (Self::Recruiting, true) => "Cases averted along the roster",
            (Self::Regions, true) => "Who spares whom",
            (Self::Contributions, true) => "What each protected node adds",
            (Self::Gain, true) => "Other ways to protect as many",
            _ => self.names().1,
        }
    }

    /// Its title away from the page, where no stepper says which round it shows.
    pub fn caption(self, sheet: &Sheet) -> String {
        let rounds = sheet.report.selection.as_ref().map_or(0, |selection| selection.rounds.len());
        match self {
            Self::Round if sheet.round < rounds => {
                format!("SIM, round {} of {rounds}", sheet.round + 1)
            }
            Self::Round => "SIM, after the last round".into(),
            _ => self.title(sheet.stops()).into(),
        }
    }

    /// How to read it.
    pub fn help(self, sheet: &Sheet) -> &'static str {
        match self {
            _ if let Some(help) = self.help_in_stopping(sheet).filter(|_| sheet.stops()) => help,
            Self::Steps if sheet.report.clock.is_some() => {
                "The line shows how many people have been reached as the contacts go by. The band shows how much single runs differ, as one standard deviation (SD)."
            }
            Self::Steps if sheet.settings().is_some_and(|it| it.recovery.is_some()) => {
                "One line counts everybody who has been reached, and the other those who are still infectious. The band shows how much single runs differ, as one standard deviation (SD)."
            }
            Self::Groups => {
                "Each bar is the share of a group that is reached on average. The group that is reached least comes first."
            }
            Self::Money | Self::Recruiting => {
                "The line shows how many people you reach as you recruit the roster from the top. Where it flattens, more seeds add little."
            }
            Self::Sweep => {
                "Nobody knows how strong influence really is. This chart compares your seeds with the best ones for each strength."
            }
            Self::Regions if sheet.euler.is_some() => {
                "Each shape holds the people whom one seed reaches. Where shapes overlap, one seed would have been enough."
            }
            Self::Regions if sheet.has_synergy() => {
                "Each row counts the people whom just these seeds reach. A bar below zero is synergy: together, the seeds win people whom they cannot win one by one."
            }
            Self::Regions => {
                "Each row counts the people whom all the marked seeds reach, and no other seed does."
            }
            Self::Contributions if sheet.slots.is_by_cluster() => {
                "Seeds that overlap form a cluster, which is named after its strongest seed. Each piece of a bar is one seed's fair share of the spread, its Shapley value. Open a cluster to see its seeds."
            }
            Self::Indices if sheet.slots.is_by_cluster() => {
                "Suppose that a coin decides for each seed whether it takes part. The spread then varies, and the variance measures how much. Each piece of a bar is the share that one seed explains by itself. Open a cluster to see the total indices."
            }
            Self::Pairs if sheet.slots.is_by_cluster() => {
                "Each cell adds up the variance that pairs of seeds explain together, within one cluster or between two."
            }
            Self::Contributions => {
                "Alone counts the people whom a seed would reach if it were the only one. Marginal counts those whom you lose if you drop it. Shapley is its fair share of everybody reached."
            }
            Self::Indices => {
                "Suppose that a coin decides for each seed whether it takes part. The spread then varies, and the variance measures how much. A seed's first-order index is the share that it explains by itself. Its total index also counts what it explains together with others."
            }
            Self::Pairs => {
                "Each cell is the share of the variance that two seeds explain only together. It is large where each changes what the other adds."
            }
            Self::Distance => {
                "Each mark is a pair of seeds, and a hop is one tie on the shortest way between them. Seeds that sit close together tend to interact most."
            }
            Self::Orders => {
                "The bars split the variance among single seeds, pairs and larger groups. If no seeds overlapped, single seeds would explain all of it."
            }
            Self::Round => {
                "SIM, short for Sobol-based influence maximization, starts with more candidates than it needs. In each round it drops the one who matters least, going by the total index."
            }
            Self::Gain => {
                "One bar shows the candidates that were ranked first, and the other the seeds that were chosen in the end. Both are scored on the same new runs."
            }
            Self::Comparison => {
                "Each bar shows how far one method's seeds reach, with its 95% interval. All are scored on the same new runs."
            }
            Self::Curves => {
                "Each line is a method, and each diamond one of your plans. All are scored on the same new runs. The table also lists each method's refinements."
            }
            Self::Outcomes => {
                "The spread is the average of many runs, and a real campaign happens once. This shows how far single runs get."
            }
            Self::Adoption => {
                "Each period has a background rate of its own, so the line follows the dots whatever the verdict. The part above the grey is what the model puts down to neighbours."
            }
            Self::TakeUp => {
                "Each dot is a group, without its seeds. If the model told groups apart, the dots would follow the line."
            }
            Self::Budget => {
                "The line shows how many people are reached as these seeds are added one by one, with its 95% interval."
            }
            Self::Steps => {
                "The line shows how many people have been reached after each step. The band shows how much single runs differ, as one standard deviation (SD)."
            }
        }
    }

    fn help_in_stopping(self, sheet: &Sheet) -> Option<&'static str> {
        let is_by_cluster = sheet.slots.is_by_cluster();
        Some(match self {
            Self::Groups => {
                "Each bar is the share of a group that is still reached on average. The group that is reached most comes first."
            }
            Self::Money | Self::Recruiting => {
                "The line shows the cases averted as you protect the roster from the top. It jumps where one more person closes the last way through."
            }
            Self::Regions if sheet.euler.is_some() => {
                "Each shape holds the people who are spared by protecting one person. Where two shapes overlap, protecting either would do."
            }
            Self::Regions => {
                "Each row is a set of protected people. A bar above zero counts those whom any one of them would spare, and a bar below zero those whom they spare only together."
            }
            Self::Contributions if is_by_cluster => {
                "Protected people who spare the same others form a cluster. Each piece of a bar is one person's fair share of the cases averted, their Shapley value. Open a cluster to see its members."
            }
            Self::Contributions => {
                "Alone counts the people who are spared if only this person is protected. Marginal counts those who are no longer spared if this person is left out. Shapley is this person's fair share of the cases averted."
            }
            Self::Indices if is_by_cluster => {
                "Suppose that a coin decides for each of these people whether they are protected. The cases averted then vary, and the variance measures how much. Each piece of a bar is the share that one person explains alone."
            }
            Self::Indices => {
                "Suppose that a coin decides for each of these people whether they are protected. The cases averted then vary, and the variance measures how much. The first-order index is the share that a person explains alone. The total index also counts what they explain together with others."
            }
            Self::Pairs if is_by_cluster => {
                "Each cell adds up the variance that pairs of protected people explain together, within one cluster or between two."
            }
            Self::Pairs => {
                "Each cell is the share of the variance that two protected people explain only together. It is large where each changes what the other spares."
            }
            Self::Distance => {
                "Each mark is a pair of protected people, and a hop is one tie on the shortest way between them."
            }
            Self::Orders => {
                "The bars split the variance among single people, pairs and larger groups. If no two guarded the same people, single people would explain all of it."
            }
            Self::Gain => {
                "Each bar shows how many people are still reached under one choice, so a shorter bar is better."
            }
            Self::Outcomes => {
                "The spread is the average of many runs, and a real outbreak happens once. This shows how far single runs get."
            }
            _ => return None,
        })
    }
}
