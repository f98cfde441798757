//! The OpenAPI description. Parameters come from clap, and the rest from `openapi.json`.

use std::any::TypeId;
use std::num::NonZeroUsize;

use clap::{Arg, Command, ValueEnum};
use serde_json::{Map, Value, json};

use super::arguments::{is_repeatable, is_switch, parameter};
use super::reply::GraphFormat;

#[derive(Default)]
pub(super) struct Description {
    paths: Map<String, Value>,
}

impl Description {
    pub(super) fn add(&mut self, path: &str, command: &Command, answer: &str) {
        let mut content = Map::new();
        if command.get_arguments().any(|argument| argument.get_id() == "format") {
            let media_types = GraphFormat::value_variants().iter().map(|it| it.media_type());
            content.extend(media_types.map(|media_type| (media_type.to_owned(), json!({}))));
        }
        let schema = json!({ "schema": { "$ref": format!("#/components/schemas/{answer}") } });
        content.insert("application/json".to_owned(), schema);
        let operation = json!({
            "operationId": command.get_name(),
            "summary": command.get_about().map(ToString::to_string),
            "parameters": command.get_arguments().map(describe).collect::<Vec<_>>(),
            "responses": {
                "200": { "description": "The answer", "content": content },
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

fn describe(argument: &Arg) -> Value {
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
    json!({
        "name": parameter(argument),
        "in": "query",
        "required": argument.is_required_set(),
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
        json!({ "type": "string", "enum": choices.iter().map(|it| it.get_name()).collect::<Vec<_>>() })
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
