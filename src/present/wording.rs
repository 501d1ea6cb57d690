//! The engine's messages name flags. On the page they name its controls.

/// Whole phrases first, then the flags alone. Those of the limits stay: the page cannot set them.
#[rustfmt::skip]
const PHRASES: &[(&str, &str)] = &[
    ("Give --runs for more", "For more, set Runs under Advanced"),
    ("Give --model lt", "Choose the Threshold model"),
    ("Give --method auto or greedy", "Set Method to Auto or Greedy"),
    ("Lower -k or --factor, or give --method auto", "Lower the number of seeds or the candidate factor, or set Method to Auto"),
    ("give a -k of at most", "lower the number of seeds to"),
    ("--weights file needs weights, but this network has none, or all are 1. Give --weights wc, or a constant such as --weights 1", "This network has no weights of its own, or all are 1. Choose other Weights"),
    ("give --weights wc", "set Weights to 1 / in-degree"),
    ("Name them with --seeds a,b or let select choose them", "Name them under Seeds, or press Choose for me"),
    ("Give --decimal comma or --decimal point", "Choose the decimal mark"),
    (" with --weight-column none", ""),
    ("give the --separator", "choose the separator"),
    ("Give --weight-kind strengths", "Read them as strengths"),
    ("Give --sheet", "Choose"),
    (" with --encoding utf-8", ""),
    ("Give --weight-column", "Choose"),
    ("give --format edges", "set Format to an edge list"),
    ("Give --format edges or --format adjacency", "Choose the format"),
    (" (--nodes)", ""),
    ("give --header yes", "set Header row to Yes"),
    ("give --source-column 2 --target-column 3", "make column 2 the sources and column 3 the targets"),
    ("; to use it, --source-column 1 --target-column 2", ""),
    ("Give a smaller --skip", "Skip fewer lines"),
    ("give --comments no", "say that # starts no comment"),
    ("Give --source-column", "Give the sources' column as"),
    ("Give --target-column", "Give the targets' column as"),
    ("The method ris is left out: it needs IC, or LT with", "RIS is left out: it needs the Cascade model, or"),
    ("The method ris", "The method RIS"),
    ("-k cannot", "The number of seeds cannot"),
    ("--barred", "Barred nodes"),
    ("--candidates", "My own candidates"),
    ("--factor", "Candidate factor"),
    ("--fixed", "Fixed seeds"),
    ("--method", "Method"),
    ("--refine", "Refinement"),
    ("--seeds", "Seeds by name"),
    ("--skip", "Lines to skip"),
];

/// The message in the page's words. What stands in quotes is the user's, and stays as it is.
pub fn for_page(message: &str) -> String {
    let reworded = |(place, part): (usize, &str)| {
        let phrases = PHRASES.iter().filter(|_| place.is_multiple_of(2));
        phrases.fold(part.to_owned(), |part, (flag, control)| part.replace(flag, control))
    };
    message.split('"').enumerate().map(reworded).collect::<Vec<_>>().join("\"")
}

#[cfg(test)]
mod tests {
    use super::for_page;

    #[test]
    fn flags_become_controls_except_in_the_user_s_text() {
        assert_eq!(
            for_page("\"--fixed\" is both fixed and barred. Take it out of --fixed or --barred."),
            "\"--fixed\" is both fixed and barred. Take it out of Fixed seeds or Barred nodes."
        );
        let limit = "The command line can raise it with --max-nodes.";
        assert_eq!(for_page(limit), limit);
    }
}
