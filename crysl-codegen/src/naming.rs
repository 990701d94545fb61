//! Conversions between the ways of writing a name.

/// `keySize` and `PBEKeySpec` become `key-size` and `pbe-key-spec`. The result is ASCII, and may be empty.
pub fn kebab_case(name: &str) -> String {
    let characters: Vec<char> = name.chars().collect();
    let mut spaced = String::new();
    for (index, &character) in characters.iter().enumerate() {
        let follows_lower = index > 0 && !characters[index - 1].is_ascii_uppercase();
        let precedes_lower = characters.get(index + 1).is_some_and(char::is_ascii_lowercase);
        if character.is_ascii_uppercase() && (follows_lower || precedes_lower) {
            spaced.push(' ');
        }
        spaced.push(if character.is_ascii_alphanumeric() { character.to_ascii_lowercase() } else { ' ' });
    }
    spaced.split_whitespace().collect::<Vec<_>>().join("-")
}

/// `KeyStore.Entry` for `java.security.KeyStore.Entry`: the package ends before the first capitalised part.
pub fn without_package(name: &str) -> &str {
    let mut rest = name;
    while let Some((_, inner)) = rest.split_once('.').filter(|_| !rest.starts_with(char::is_uppercase)) {
        rest = inner;
    }
    rest
}

/// `java/security/KeyStore$Entry` for `java.security.KeyStore.Entry`.
pub fn internal_name(name: &str) -> String {
    if name.contains('$') {
        return name.replace('.', "/");
    }
    let class = without_package(name);
    name[..name.len() - class.len()].replace('.', "/") + &class.replace('.', "$")
}

pub const PRIMITIVES: [(&str, &str); 8] = [
    ("boolean", "Z"),
    ("byte", "B"),
    ("char", "C"),
    ("short", "S"),
    ("int", "I"),
    ("long", "J"),
    ("float", "F"),
    ("double", "D"),
];

/// `byte[]` for `[B`.
pub fn java_name(descriptor: &str) -> String {
    let element = descriptor.trim_start_matches('[');
    let name = match PRIMITIVES.iter().find(|(_, letter)| *letter == element) {
        Some((name, _)) => (*name).to_owned(),
        None => element.strip_prefix('L').unwrap_or(element).trim_end_matches(';').replace(['/', '$'], "."),
    };
    name + &"[]".repeat(descriptor.len() - element.len())
}
