//! Gives what a program wrote its one name, and looks up what the rules' tables say of that.

use crate::report::tables::Tables;
use std::collections::BTreeMap;

pub type Properties = BTreeMap<String, String>;

/// An algorithm or protocol under its canonical name.
pub struct Named {
    /// The whole name, then ever shorter ones down to the algorithm alone.
    names: Vec<String>,
    /// The properties, in their canonical spelling.
    pub facts: Properties,
}

impl Named {
    pub fn name(&self) -> &str {
        &self.names[0]
    }
}

impl Tables {
    /// `None` for a placeholder.
    pub fn canonical(&self, written: &str) -> Option<String> {
        let written = written.trim();
        let written =
            written.get(..4).filter(|start| start.eq_ignore_ascii_case("OID.")).map_or(written, |_| &written[4..]);
        let name = self.get("Names", written).or_else(|| self.key_of("Oids", written)).unwrap_or(written);
        let spelling = self.spelling("Oids", name).or_else(|| self.spelling("Spellings", name));
        Some(spelling.unwrap_or(name).to_owned()).filter(|name| !name.is_empty())
    }

    pub fn protocol(&self, written: &str) -> Option<Named> {
        let name = self.canonical(written)?;
        Some(Named { facts: Properties::from([("protocol".to_owned(), name.clone())]), names: vec![name] })
    }

    /// `None` if the properties name no algorithm.
    pub fn algorithm(&self, properties: &Properties) -> Option<Named> {
        let get = |key: &str| properties.get(key).map(|value| value.trim()).filter(|value| !value.is_empty());
        let mut base = self.canonical(get("algorithm")?)?;
        if let Some(part) = get("part").and_then(|part| self.canonical(part)) {
            base = self.canonical(&format!("{base}-{part}"))?;
        }
        let written_size = get("size").filter(|size| size.parse::<u32>().is_ok_and(|size| size > 0));
        let sized = written_size.map(|size| format!("{base}-{size}")).unwrap_or_default();
        base = self.get("Names", &sized).map_or(base, str::to_owned);

        let (size, named_size) = match self.get("Sizes", &base) {
            Some("") => (None, None),
            Some(only) if !only.contains(' ') => (Some(only), None),
            Some(sizes) => written_size
                .filter(|size| sizes.split(' ').any(|valid| valid == *size))
                .map(|size| (size, size))
                .unzip(),
            None => (written_size, written_size),
        };
        let implied_curve = self.get("Curves", &base);
        let curve =
            get("curve").and_then(|curve| self.curve(curve)).or_else(|| self.get("Curves", &sized).map(str::to_owned));
        let mode = get("mode").map(|mode| self.get("Modes", mode).unwrap_or(mode).to_ascii_uppercase());
        let padding = get("padding").map(|padding| self.get("Paddings", padding).unwrap_or(padding));
        // Most modes have no padding, and their names do not say so.
        let named_padding = padding.filter(|padding| mode.is_none() || *padding != "NoPadding");
        let named_curve = curve.as_deref().filter(|_| implied_curve.is_none());

        let with = |details: &[Option<&str>]| {
            details.iter().flatten().fold(base.clone(), |name, detail| format!("{name}-{detail}"))
        };
        let key = named_curve.or(named_size.filter(|size| !base.contains(size)));
        let mode_name = mode.as_deref();
        let mut names = vec![
            with(&[key, mode_name, named_padding]),
            with(&[key, mode_name]),
            with(&[mode_name]),
            with(&[key]),
            with(&[]),
        ];
        names.dedup();
        let facts = [
            ("algorithm", Some(base.as_str())),
            ("size", size),
            ("curve", implied_curve.or(curve.as_deref())),
            ("mode", mode_name),
            ("padding", padding),
            ("primitive", get("primitive")),
            ("quantum", get("quantum")),
            ("oid", get("oid")),
        ];
        let facts = facts.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?.to_owned()))).collect();
        Some(Named { names, facts })
    }

    /// The table of OIDs has curves as those of `EC`.
    fn curve(&self, written: &str) -> Option<String> {
        let written = self.canonical(written)?;
        let known = self.spelling("Oids", &format!("EC-{written}")).unwrap_or(&written);
        Some(known.strip_prefix("EC-").unwrap_or(known).to_owned())
    }

    /// Adds what the tables say and the rule has not.
    pub fn complete(&self, named: &mut Named) {
        let Named { names, facts } = named;
        let find = |table| names.iter().find_map(|name| self.get(table, name));
        let looked_up = [
            ("primitive", "Primitives"),
            ("oid", "Oids"),
            ("classical", "Classical"),
            ("quantum", "Quantum"),
            ("quantum-level", "QuantumLevels"),
            ("strength", "Strengths"),
        ];
        for (fact, value) in looked_up.iter().filter_map(|(fact, table)| Some((*fact, find(table)?))) {
            facts.entry(fact.to_owned()).or_insert_with(|| value.to_owned());
        }
        let get = |key: &str| facts.get(key).map(String::as_str);
        let quantum = match (get("classical"), get("quantum")) {
            (Some("broken"), _) => "broken",
            (Some(_), Some("safe")) => "weakened",
            (_, quantum) => quantum.unwrap_or("unknown"),
        };
        let must_go = quantum == "broken" || get("classical").is_some();
        let by_primitive = || self.get("Replacements", get("primitive")?);
        let replacement = self.get("Replacements", &names[0]).or_else(by_primitive).filter(|_| must_go);
        let quantum = quantum.to_owned();
        if quantum == "broken" {
            facts.insert("quantum-level".to_owned(), "0".to_owned());
        } else if must_go {
            facts.remove("quantum-level");
        }
        facts.extend(replacement.map(|replacement| ("replacement".to_owned(), replacement.to_owned())));
        facts.insert("quantum".to_owned(), quantum);
    }
}
