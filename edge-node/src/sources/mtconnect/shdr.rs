//! MTConnect's adapter protocol, SHDR: lines of `timestamp|item|value|item|value...`.

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Line {
    /// The adapter answers heartbeats, and wants one every so many milliseconds.
    Pong(u64),
    /// The wanted items' values, each with the item's place in the list.
    Data(Vec<(usize, String)>),
    /// A wanted item could be of either of two devices, and why.
    Ambiguous(String),
}

pub(crate) struct Parser {
    items: Vec<String>,
    /// The name in full under which each has come.
    heard: Vec<Option<String>>,
    /// The line that ends the asset now being passed over.
    asset_end: Option<String>,
}

/// Splits at each bar that has no backslash before it, and takes quotes off.
fn fields(line: &str) -> Vec<String> {
    let unquote = |field: &str| {
        let field = field.trim();
        field
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
            .unwrap_or(field)
            .replace('\0', "|")
    };
    line.replace("\\|", "\0").split('|').map(unquote).collect()
}

impl Parser {
    pub fn new(items: Vec<String>) -> Self {
        Self { heard: vec![None; items.len()], items, asset_end: None }
    }

    /// A new connection begins.
    pub fn begin(&mut self) {
        self.asset_end = None;
    }

    /// An adapter that serves several devices puts the device's name before the item's.
    fn wanted(&self, field: Option<&String>) -> Option<usize> {
        let field = field?;
        let place = |name: &str| self.items.iter().position(|item| item == name);
        place(field).or_else(|| place(field.split_once(':')?.1))
    }

    /// Whether a value under this name is the item's. The item's very name outranks a device's.
    fn is_own(&mut self, item: usize, name: &str) -> Result<bool, String> {
        let (wanted, heard) =
            (&self.items[item], self.heard[item].get_or_insert_with(|| name.into()));
        if name == wanted {
            name.clone_into(heard);
        } else if heard != name && heard != wanted {
            return Err(format!("has both {heard:.80?} and {name:.80?}: name one of them in full"));
        }
        Ok(heard == name)
    }

    pub fn parse(&mut self, line: &str) -> Option<Line> {
        if let Some(end) = &self.asset_end {
            self.asset_end = (line.trim() != end).then(|| end.clone());
            return None;
        }
        if let Some(command) = line.strip_prefix('*') {
            return command.trim().strip_prefix("PONG")?.trim().parse().ok().map(Line::Pong);
        }
        let fields = fields(line);
        if fields.iter().take(2).any(|field| field.starts_with('@')) {
            self.asset_end =
                fields.last().filter(|last| last.starts_with("--multiline--")).cloned();
            return None;
        }
        // The time may be empty, or left out altogether.
        let mut rest = &fields[usize::from(self.wanted(fields.first()).is_none())..];
        let mut values = Vec::new();
        while let [name, value, ..] = rest {
            let wanted = self.wanted(Some(name));
            if let Some(item) = wanted {
                match self.is_own(item, name) {
                    Ok(own) => values.extend(own.then(|| (item, value.clone()))),
                    Err(why) => return Some(Line::Ambiguous(why)),
                }
            }
            rest =
                rest.get(if wanted.is_some() { 2 } else { self.width(rest) }..).unwrap_or_default();
        }
        (!values.is_empty()).then_some(Line::Data(values))
    }

    /// How many fields an item that is not wanted takes. Only the device's own description says
    /// which items are conditions, with five fields, and messages, with two; so it goes by shape.
    fn width(&self, rest: &[String]) -> usize {
        let is = |word: &str| rest[1].eq_ignore_ascii_case(word);
        let blank_code = rest.get(2).is_some_and(String::is_empty);
        if rest.len() >= 6
            && (is("warning")
                || is("fault")
                || (is("normal") && self.wanted(rest.get(2)).is_none())
                || (is("unavailable") && blank_code))
        {
            6
        } else if rest.len() % 2 == 1
            && self.wanted(rest.get(2)).is_none()
            && self.wanted(rest.get(3)).is_some()
        {
            3
        } else {
            2
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values(lines: &[&str]) -> Vec<String> {
        let mut parser = Parser::new(vec!["execution".into(), "program".into()]);
        let data = lines.iter().filter_map(|line| match parser.parse(line)? {
            Line::Data(values) => Some(values),
            Line::Ambiguous(why) => Some(vec![(0, why)]),
            Line::Pong(_) => None,
        });
        data.flatten().map(|(_, value)| value).collect()
    }

    #[test]
    fn wanted_items_are_found_whatever_stands_around_them() {
        for line in [
            "2018-11-20T11:31:41.1234567Z|Xabs|1.5|execution|ACTIVE|Zabs|2",
            "|execution|ACTIVE",
            "execution|ACTIVE",
            "|lathe:execution|ACTIVE",
            "|mode|program|execution|ACTIVE",
            "|system|Warning|406|||program|execution|ACTIVE",
            "|message|12|door open|execution|ACTIVE",
            "|a|UNAVAILABLE|b|UNAVAILABLE|execution|ACTIVE",
        ] {
            assert_eq!(values(&[line]), ["ACTIVE"], "{line}");
        }
        assert_eq!(values(&[r#"|program|"O1\|A""#]), ["O1|A"]);
    }

    #[test]
    fn the_items_of_two_devices_are_not_mixed() {
        assert_eq!(values(&["|execution|ACTIVE|loader:execution|READY"]), ["ACTIVE"]);
        let both = values(&["|main:execution|ACTIVE", "|sub:execution|READY"]);
        assert!(both[1].contains(r#"both "main:execution" and "sub:execution""#), "{both:?}");
    }

    #[test]
    fn commands_and_assets_are_passed_over() {
        let asset =
            ["|@ASSET@|T1|CuttingTool|--multiline--AB", "|execution|READY", "--multiline--AB"];
        assert_eq!(
            values(&[&asset[..], &["* uuid: 7", "|execution", "|", "|execution|ACTIVE"]].concat()),
            ["ACTIVE"]
        );
        assert_eq!(Parser::new(vec![]).parse("* PONG 10000"), Some(Line::Pong(10_000)));
    }
}
