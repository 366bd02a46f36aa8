//! Looks a batch's channels up once, as most of its records name the same ones in the same order.

pub struct Lookup<'a, T>(Vec<(&'a str, T)>);

impl<T> Default for Lookup<'_, T> {
    fn default() -> Self {
        Self(Vec::with_capacity(32))
    }
}

impl<'a, T: Copy> Lookup<'a, T> {
    /// What `find` gives for the name that stands `at` a place in its record. Places are asked in their order.
    pub fn get(&mut self, at: usize, name: &'a str, find: impl FnOnce(&str) -> T) -> T {
        if self.0.get(at).is_none_or(|(known, _)| *known != name) {
            self.0.truncate(at);
            self.0.push((name, find(name)));
        }
        self.0[at].1
    }
}
