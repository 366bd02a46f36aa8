//! The keys of a struct in the order of its fields.
//!
//! A schema has its keys sorted, but generated clients take a query's parameters by their places. So the
//! description lists those in the order of the fields, and a new field at the end moves no other.

use serde::de::value::Error;
use serde::de::{self, DeserializeOwned, Deserializer, Visitor};

type Keys = &'static [&'static str];

/// Serde tells a deserializer which keys a struct has. This one notes them, and gives no value.
struct Listener<'a>(&'a mut Keys);

impl<'de> Deserializer<'de> for Listener<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(de::Error::custom("only the keys were wanted"))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        keys: Keys,
        visitor: V,
    ) -> Result<V::Value, Error> {
        *self.0 = keys;
        self.deserialize_any(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

pub fn of<T: DeserializeOwned>() -> Keys {
    let mut keys: Keys = &[];
    let _ = T::deserialize(Listener(&mut keys));
    keys
}
