//! Finds every key and variant that a type can be read from, by posing as its stored form.
//!
//! Each pass follows one path down the type, notes it, and gives up at its end. So no value has to
//! be made that the type would accept, except for what comes earlier in a tuple.

use std::collections::BTreeSet;

use serde::de::value::{Error, StrDeserializer};
use serde::de::{self, DeserializeOwned, DeserializeSeed, Error as _, Visitor};

/// Paths such as `tools[].work=path`, where `*` is any key of a map and `=` names a variant.
pub fn key_paths<T: DeserializeOwned>() -> BTreeSet<String> {
    let (mut paths, mut walk) = (BTreeSet::new(), Walk::default());
    loop {
        (walk.depth, walk.path) = (0, String::new());
        let _ = T::deserialize(&mut walk);
        paths.insert(walk.path.trim_start_matches('.').to_owned());
        while walk.forks.pop_if(|(taken, ways)| *taken + 1 >= *ways).is_some() {}
        match walk.forks.last_mut() {
            Some((taken, _)) => *taken += 1,
            None => return paths,
        }
    }
}

#[derive(Default)]
struct Walk {
    /// At each fork on the path: the way that is taken, and how many there are.
    forks: Vec<(usize, usize)>,
    depth: usize,
    path: String,
    /// The emptiest value is being made, to get past it.
    filling: bool,
}

/// The way on from a fork: into a field, an element or a variant.
struct Way<'a> {
    walk: &'a mut Walk,
    names: &'a [&'a str],
    /// How many values are filled in before the one that is walked.
    fillers: usize,
}

impl Walk {
    fn fork(&mut self, ways: usize) -> usize {
        if self.filling {
            return 0;
        }
        if self.forks.len() == self.depth {
            self.forks.push((0, ways));
        }
        self.depth += 1;
        self.forks[self.depth - 1].0
    }

    fn step(&mut self, step: &str) {
        if !self.filling {
            self.path += step;
        }
    }

    fn end(&self) -> Result<(), Error> {
        self.filling.then_some(()).ok_or(Error::custom("the end of a path"))
    }

    fn way<'a>(&'a mut self, names: &'a [&'a str], fillers: usize) -> Way<'a> {
        Way { walk: self, names, fillers }
    }
}

type Names = &'static [&'static str];

impl<'de> de::Deserializer<'de> for &mut Walk {
    type Error = Error;

    serde::forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char bytes byte_buf unit unit_struct identifier
        ignored_any
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.end().and_then(|()| visitor.visit_u8(0))
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.end().and_then(|()| visitor.visit_bool(false))
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.end().and_then(|()| visitor.visit_str("a"))
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_str(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.filling { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.step("[]");
        visitor.visit_seq(self.way(&[], 0))
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        let at = if self.filling { length } else { self.fork(length) };
        self.step(&format!("[{at}]"));
        visitor.visit_seq(self.way(&[], at))
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.step(".*");
        visitor.visit_map(self.way(&[], 0))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if self.filling {
            return visitor.visit_seq(self.way(&[], fields.len()));
        }
        let at = self.fork(fields.len());
        self.step(&format!(".{}", fields[at]));
        visitor.visit_map(self.way(&fields[at..=at], 0))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        variants: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        let at = self.fork(variants.len());
        self.step(&format!("={}", variants[at]));
        visitor.visit_enum(self.way(&variants[at..=at], 0))
    }
}

impl Way<'_> {
    fn fill<'de, S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        let before = std::mem::replace(&mut self.walk.filling, true);
        let value = seed.deserialize(&mut *self.walk);
        self.walk.filling = before;
        Ok(value.unwrap_or_else(|why| panic!("cannot get past {}: {why}", self.walk.path)))
    }
}

impl<'de> de::SeqAccess<'de> for Way<'_> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        if self.fillers > 0 {
            self.fillers -= 1;
            return self.fill(seed).map(Some);
        }
        (!self.walk.filling).then(|| seed.deserialize(&mut *self.walk)).transpose()
    }
}

impl<'de> de::MapAccess<'de> for Way<'_> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        match self.names {
            _ if self.walk.filling => Ok(None),
            [name] => seed.deserialize(StrDeserializer::new(name)).map(Some),
            _ => self.fill(seed).map(Some),
        }
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(&mut *self.walk)
    }
}

impl<'de, 'a> de::EnumAccess<'de> for Way<'a> {
    type Error = Error;
    type Variant = &'a mut Walk;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, &'a mut Walk), Error> {
        Ok((seed.deserialize(StrDeserializer::new(self.names[0]))?, self.walk))
    }
}

impl<'de> de::VariantAccess<'de> for &mut Walk {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        self.end()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        de::Deserializer::deserialize_tuple(self, length, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: Names, visitor: V) -> Result<V::Value, Error> {
        de::Deserializer::deserialize_struct(self, "", fields, visitor)
    }
}
