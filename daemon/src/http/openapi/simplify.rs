//! Rewrites what schemars makes into the plain shapes that generators of clients handle well.
//!
//! A type can steer this with two keys, which it sets by `#[schemars(extend(...))]`:
//! - `"x-extensible-enum" = []` says that later releases may add values. They are then listed under that
//!   key and not under `enum`, so that an old client does not refuse a new value.
//! - `"x-aliases"` lists other spellings that a request may use, since schemars does not see serde's.

use schemars::Schema;
use schemars::transform::transform_subschemas;
use serde_json::{Map, Value, json};

const EXTENSIBLE: &str = "x-extensible-enum";
const ALIASES: &str = "x-aliases";

type Object = Map<String, Value>;

/// For the schema of something that a client sends.
pub fn request(schema: &mut Schema) {
    transform_subschemas(&mut request, schema);
    if let Some(schema) = schema.as_object_mut() {
        schema.retain(|key, value| key != "default" || !value.is_null());
        simplify(schema);
    }
}

/// For the schema of something that the daemon sends.
pub fn answer(schema: &mut Schema) {
    transform_subschemas(&mut answer, schema);
    let Some(schema) = schema.as_object_mut() else { return };
    schema.remove("default");
    // Later releases may add keys to any answer.
    schema.retain(|key, value| key != "additionalProperties" || *value != false);
    // A key that may be missing is left out when it has no value, and so is never null.
    let required = list(schema, "required").to_vec();
    if let Some(Value::Object(properties)) = schema.get_mut("properties") {
        for (key, property) in properties {
            if !required.contains(&json!(key)) {
                forbid_null(property);
            }
        }
    }
    simplify(schema);
}

/// Makes the schema of an `Option<T>` into that of `T`.
pub fn forbid_null(schema: &mut Value) {
    let Some(schema) = schema.as_object_mut() else { return };
    if let [kind, null] = list(schema, "type")
        && null == "null"
    {
        schema.insert("type".into(), kind.clone());
    }
    if let [Value::Object(inner), null] = list(schema, "anyOf")
        && null["type"] == "null"
    {
        schema.extend(inner.clone());
        schema.remove("anyOf");
    }
}

fn list<'a>(schema: &'a Object, key: &str) -> &'a [Value] {
    schema.get(key).and_then(Value::as_array).map_or(&[], Vec::as_slice)
}

fn simplify(schema: &mut Object) {
    // Formats such as `uint32` are Rust's own, and validators do not know them.
    schema.remove("format");
    if let Some(Value::String(comment)) = schema.get_mut("description") {
        *comment = comment.replace('\n', " ").replace("`None`", "`null`");
    }
    merge_optional_keys(schema);
    let variants = list(schema, "oneOf").to_vec();
    let are_all = |kind| !variants.is_empty() && variants.iter().all(|one| one["type"] == kind);
    if are_all("string") {
        merge_words(schema, &variants);
    } else if are_all("object") {
        merge_tagged(schema, &variants);
    }
    if let (Some(Value::Array(aliases)), Some(Value::Array(values))) =
        (schema.remove(ALIASES), schema.get_mut("enum"))
    {
        values.extend(aliases);
    }
    make_extensible(schema);
}

fn add_paragraph(schema: &mut Object, paragraph: &str) {
    let before = schema.get("description").and_then(Value::as_str).unwrap_or_default();
    let description = format!("{before}\n\n{paragraph}");
    if !paragraph.is_empty() {
        schema.insert("description".into(), description.trim().into());
    }
}

fn make_extensible(schema: &mut Object) {
    if schema.contains_key(EXTENSIBLE)
        && let Some(values) = schema.remove("enum")
    {
        schema.insert(EXTENSIBLE.into(), values);
        add_paragraph(schema, "Later releases may add values to those in `x-extensible-enum`.");
    }
}

/// An enum whose variants have comments comes as a `oneOf`. It becomes one `enum`, with the comments
/// as a list in its description.
fn merge_words(schema: &mut Object, variants: &[Value]) {
    let (mut words, mut comments) = (Vec::new(), String::new());
    for variant in variants {
        words.extend(variant["enum"].as_array().into_iter().flatten().chain(variant.get("const")));
        if let (Some(word), Some(comment)) =
            (variant["const"].as_str(), variant["description"].as_str())
        {
            comments += &format!("- `{word}`: {comment}\n");
        }
    }
    schema.remove("oneOf");
    schema.insert("type".into(), "string".into());
    schema.insert("enum".into(), json!(words));
    add_paragraph(schema, &comments);
}

/// An enum with a tag becomes one object. Its tag lists the variants, and their keys are all optional.
fn merge_tagged(schema: &mut Object, variants: &[Value]) {
    let keys = || variants.iter().filter_map(|one| one["properties"].as_object()).flatten();
    let Some((tag, _)) = keys().find(|(_, property)| property.get("const").is_some()) else {
        return;
    };
    let word = |variant: &Value| {
        let own = variant["properties"].as_object().into_iter().flat_map(Map::keys);
        let own = Vec::from_iter(own.filter(|key| *key != tag).map(|key| format!("`{key}`")));
        let comment = variant["description"].as_str().unwrap_or_default();
        let comment = format!("{comment} Its keys: {}.", own.join(", "));
        json!({ "const": variant["properties"][tag]["const"], "description": comment.trim() })
    };
    let mut words = Object::from_iter(schema.remove_entry(EXTENSIBLE));
    merge_words(&mut words, &Vec::from_iter(variants.iter().map(word)));
    make_extensible(&mut words);
    schema.remove("oneOf");
    for (key, property) in keys().filter(|(key, _)| *key != tag) {
        add_property(schema, key, property);
    }
    add_property(schema, tag, &words.into());
    let required = [list(schema, "required"), &[json!(tag)]].concat();
    schema.insert("required".into(), required.into());
}

/// A flattened `Option` comes as a choice between its keys and nothing. They become optional keys.
fn merge_optional_keys(schema: &mut Object) {
    if let [some, none] = list(schema, "anyOf")
        && *none == json!({})
        && let Some(properties) = some["properties"].as_object().cloned()
    {
        schema.remove("anyOf");
        for (key, property) in &properties {
            add_property(schema, key, property);
        }
    }
}

/// A key that the object already has keeps its description, and takes the other's types too.
fn add_property(schema: &mut Object, key: &str, property: &Value) {
    let known = &mut schema.entry("properties").or_insert_with(|| json!({}))[key];
    if known.is_null() {
        *known = property.clone();
        return;
    }
    let mut types = Vec::new();
    for kind in [&known["type"], &property["type"]] {
        types.extend(kind.as_array().cloned().unwrap_or_else(|| vec![kind.clone()]));
    }
    types.sort_by_key(|kind| (kind == "null", kind.to_string()));
    types.dedup();
    if types.len() > 1 {
        known["type"] = types.into();
    }
}

#[cfg(test)]
mod tests {
    use schemars::JsonSchema;
    use schemars::generate::SchemaSettings;

    use super::*;

    fn of_answer<T: JsonSchema>() -> Value {
        let mut generator = SchemaSettings::draft2020_12().for_serialize().into_generator();
        let mut schema = T::json_schema(&mut generator);
        answer(&mut schema);
        schema.into()
    }

    #[test]
    fn an_enum_that_may_grow_lists_its_values_and_refuses_none() {
        let kind = of_answer::<lathewatch_engine::Cause>();
        assert_eq!((&kind["type"], kind.get("enum")), (&json!("string"), None));
        assert!(kind[EXTENSIBLE].as_array().unwrap().contains(&json!("chipping")));
        assert!(kind["description"].as_str().unwrap().contains("- `chipping`: A chipped"));
    }

    #[test]
    fn an_event_is_one_object_whose_shared_keys_take_the_types_of_every_kind() {
        let event = of_answer::<lathewatch_engine::Event>();
        assert_eq!(event["required"], json!(["time_s", "id", "event"]));
        assert_eq!(event["properties"]["part"]["type"], json!(["integer", "string", "null"]));
        assert_eq!(event["properties"]["serial"]["type"], "string");
    }
}
