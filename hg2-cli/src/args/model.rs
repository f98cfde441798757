use clap::builder::{PossibleValuesParser, TypedValueParser};
use hg2_rdf::structure::Model;

/// Reads the name of one of `models`.
pub(crate) fn model(models: &'static [Model]) -> impl TypedValueParser<Value = Model> {
    let named = move |name: String| models.iter().copied().find(|it| it.name() == name).ok_or(name);
    PossibleValuesParser::new(models.iter().map(|model| model.name())).try_map(named)
}
