//! The methods paragraph, the references and the command that repeats the analysis, to be copied.

use leptos::prelude::*;

use super::plot::Subject;
use crate::present::charts::Chart;
use crate::present::methods::{bibtex, paragraph, references};
use crate::ui::export::repeat;
use crate::ui::share::CopyField;
use crate::ui::state::State;
use crate::ui::widgets::{fold, hint};

pub fn methods() -> AnyView {
    const TITLE: &str = "Methods and references";
    let (state, subject) = (State::get(), Subject::new(Chart::Comparison));
    let text = Signal::derive(move || {
        let paragraph = subject.read(|sheet| paragraph(&sheet)).unwrap_or_default();
        format!("{paragraph}\n\n{}", references().join("\n"))
    });
    let again = Signal::derive(move || repeat(state).join("\n"));
    let fields = view! {
        <CopyField label="Methods paragraph" hint="It names the model, the assumptions, the runs and whom to cite." rows=9 text />
        <CopyField label="BibTeX" hint="These are the same references, for LaTeX." rows=4 text=Signal::stored(bibtex()) />
        <CopyField label="To repeat it" hint="This gives the same figures on any machine." rows=3 text=again />
    };
    view! {
        <section class="figure methods" aria-label=TITLE>
            <h3>{TITLE}</h3>
            {hint(state.with_sheet(|sheet| sheet.disclaimer()).unwrap_or_default())}
            {fold(Signal::stored("Text to copy into a paper".into()), vec![fields.into_any()])}
        </section>
    }
    .into_any()
}
