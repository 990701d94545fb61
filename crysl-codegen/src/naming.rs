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

/// The class and the field of a name such as `javax.crypto.Cipher.ENCRYPT_MODE`, whose last part is in capitals.
pub fn split_constant(name: &str) -> Option<(&str, &str)> {
    split_member(name).filter(|(_, field)| !field.contains(char::is_lowercase))
}

/// The class and the last part of a name, if a class stands before that.
pub fn split_member(name: &str) -> Option<(&str, &str)> {
    name.rsplit_once('.').filter(|(class, _)| without_package(class).starts_with(char::is_uppercase))
}

/// Whether a method has the name, in which `*` matches any text. No pattern matches a constructor.
pub fn names_method(pattern: &str, method: &str) -> bool {
    let Some((head, tail)) = pattern.split_once('*') else { return pattern == method };
    let (middle, last) = tail.rsplit_once('*').unwrap_or(("", tail));
    let rest = method.strip_prefix(head).and_then(|rest| rest.strip_suffix(last)).filter(|_| !method.starts_with('<'));
    rest.and_then(|rest| middle.split('*').try_fold(rest, |rest, piece| Some(rest.split_once(piece)?.1))).is_some()
}

/// `Entry` for `java.security.KeyStore.Entry`.
pub fn simple_name(class: &str) -> &str {
    class.rsplit(['.', '$', '/']).next().unwrap_or(class)
}

/// The class that a descriptor names, if it names one.
pub fn class_of(descriptor: &str) -> Option<&str> {
    descriptor.strip_prefix('L')?.strip_suffix(';')
}

/// The names in a piece of Java code, each with what stands before it.
pub fn identifiers(code: &str) -> impl Iterator<Item = (&str, &str)> {
    let words = code.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '$').filter(|word| !word.is_empty());
    words.map(move |word| (&code[..nom::Offset::offset(code, word)], word))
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
