//! How the page names the options that a message mentions.

use super::sheet::method_name;
use crate::question::{Format, Method, Model, Weights, row};

/// What the page calls a model.
pub fn model_choice(model: Model) -> &'static str {
    match model {
        Model::Ic => "Cascade",
        Model::Lt => "Threshold",
    }
}

/// What the page calls a scheme of weights.
pub fn weights_choice(weights: Weights) -> &'static str {
    match weights {
        Weights::File => "The network's own",
        Weights::Wc => "1 / in-degree",
        Weights::Trivalency => "Trivalency",
        Weights::Uniform(_) => "A constant or range",
    }
}

/// The name of an option's control; empty if it has none.
pub fn label(name: &str) -> &'static str {
    row(name).map_or("", |row| row.label)
}

/// An option's control, and the choice there: "Model: Threshold". `None` if it has no control.
pub fn control(name: &str, value: Option<&str>) -> Option<String> {
    let label = Some(label(name)).filter(|label| !label.is_empty())?;
    let Some(value) = value else { return Some(label.into()) };
    let choice = match name {
        "model" => value.parse().ok().map(model_choice),
        "method" => value.parse::<Method>().ok().map(method_name),
        "format" => value.parse().ok().map(Format::title),
        "weights" => value
            .parse()
            .ok()
            .filter(|weights| !matches!(weights, Weights::Uniform(_)))
            .map(weights_choice),
        _ => None,
    };
    Some(format!("{label}: {}", choice.unwrap_or(value)))
}

#[cfg(test)]
mod tests {
    use super::control;

    #[test]
    fn an_option_is_named_by_its_control_if_it_has_one() {
        assert_eq!(control("fixed", None).unwrap(), "Fixed seeds");
        assert_eq!(control("model", Some("lt")).unwrap(), "Model: Threshold");
        assert_eq!(control("weights", Some("1")).unwrap(), "Weights: 1");
        assert_eq!(control("max_nodes", None), None);
    }
}
