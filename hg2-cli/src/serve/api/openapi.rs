//! The OpenAPI description. Parameters come from clap, and the rest from `openapi.json`.

use std::any::TypeId;
use std::num::NonZeroUsize;

use clap::{Arg, Command, ValueEnum};
use serde_json::{Map, Value, json};

use super::parameters::{is_repeatable, is_switch, parameter};
use super::reply::{STATUS_HEADER, media_type};
use crate::render::graph::Rendering;

#[derive(Default)]
pub(super) struct Description {
    paths: Map<String, Value>,
}

impl Description {
    pub(super) fn add(&mut self, path: &str, command: &Command, answer: &str) {
        let schema =
            |name: &str| json!({ "schema": { "$ref": format!("#/components/schemas/{name}") } });
        let mut found = json!({ "description": "The answer" });
        if command.get_arguments().any(|argument| argument.get_id() == "format") {
            for &rendering in Rendering::value_variants() {
                found["content"][media_type(rendering)] = json!({});
            }
            found["headers"][STATUS_HEADER] = schema("Status");
        }
        found["content"]["application/json"] = schema(answer);
        let shown = command.get_arguments().filter(|argument| !argument.is_hide_set());
        let parameters = shown.map(|argument| describe(command, argument));
        let operation = json!({
            "operationId": command.get_name(),
            "summary": command.get_about().map(ToString::to_string),
            "parameters": parameters.collect::<Vec<_>>(),
            "responses": {
                "200": found,
                "default": { "$ref": "#/components/responses/Problem" },
            },
        });
        self.paths.insert(path.to_owned(), json!({ "get": operation }));
    }

    pub(super) fn finish(mut self) -> String {
        let mut document: Value =
            serde_json::from_str(include_str!("openapi.json")).expect("it is part of the program");
        self.paths.extend(document["paths"].as_object().cloned().unwrap_or_default());
        document["paths"] = self.paths.into();
        document["info"]["version"] = env!("CARGO_PKG_VERSION").into();
        format!("{document:#}\n")
    }
}

fn describe(command: &Command, argument: &Arg) -> Value {
    let mut schema = value_schema(argument);
    if is_repeatable(argument) {
        schema = json!({ "type": "array", "items": schema });
    } else if let [default] = argument.get_default_values() {
        let text = default.to_string_lossy();
        schema["default"] = match schema["type"] == "string" {
            true => text.into(),
            false => text.parse().unwrap_or_default(),
        };
    }
    // Another argument may stand in its place, as `to-class` does for `to`.
    let has_stand_in = !command.get_arg_conflicts_with(argument).is_empty();
    json!({
        "name": parameter(argument),
        "in": "query",
        "required": argument.is_required_set() && !has_stand_in,
        "description": argument.get_help().map(ToString::to_string).unwrap_or_default(),
        "schema": schema,
    })
}

fn value_schema(argument: &Arg) -> Value {
    let parsed = argument.get_value_parser().type_id();
    let choices = argument.get_possible_values();
    if is_switch(argument) {
        json!({ "type": "boolean" })
    } else if !choices.is_empty() {
        let names: Vec<_> = choices.iter().map(|it| it.get_name()).collect();
        json!({ "type": "string", "enum": names })
    } else if parsed == TypeId::of::<NonZeroUsize>() {
        json!({ "type": "integer", "minimum": 1 })
    } else if parsed == TypeId::of::<usize>() || parsed == TypeId::of::<u32>() {
        json!({ "type": "integer", "minimum": 0 })
    } else if parsed == TypeId::of::<f64>() {
        json!({ "type": "number" })
    } else {
        json!({ "type": "string" })
    }
}
