//! What a file is, by its first bytes or its path.

/// The files that a check has a use for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EntryKind {
    Class,
    Dex,
    /// A `.properties` resource.
    Properties,
    /// ELF, Mach-O or PE.
    NativeLibrary,
    /// `AndroidManifest.xml`: binary, protobuf or text.
    AndroidManifest,
    /// `META-INF/maven/GROUP/ARTIFACT/pom.properties`.
    MavenMetadata,
    /// `META-INF/MANIFEST.MF`.
    JarManifest,
    /// The R8 mapping of an app bundle.
    Mapping,
    /// By its name, a certificate, a key or a key store.
    KeyMaterial,
}

impl EntryKind {
    pub fn is_bytecode(self) -> bool {
        matches!(self, Self::Class | Self::Dex)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Entry(EntryKind),
    Archive,
    /// May have an archive behind it.
    Launcher,
    Other,
}

impl Content {
    /// The name of a key file counts only if its first bytes are nothing else.
    pub fn or_key_material(self, path: &str, size: u64) -> Self {
        const ENDINGS: &str = "pem crt cer cert der key pub pk8 p8 p7b p7c p12 pfx jks jceks bks keystore truststore";
        let is_named = || {
            let ending = file_name(path).rsplit('.').next().unwrap_or_default();
            let is_signature = path.starts_with("META-INF/") && has_extension(path, &["rsa", "dsa", "ec"]);
            is_signature || ENDINGS.split(' ').chain(["cacerts"]).any(|known| ending.eq_ignore_ascii_case(known))
        };
        if self == Self::Other && size <= MAX_KEY_FILE && is_named() {
            Self::Entry(EntryKind::KeyMaterial)
        } else {
            self
        }
    }
}

/// Several times a bundle of all public authorities.
const MAX_KEY_FILE: u64 = 4 << 20;

/// How many bytes [`by_content`] looks at.
pub const HEAD: usize = 8;

/// Where a class file has its version, a universal Mach-O binary has its small count of architectures.
const FIRST_CLASS_VERSION: u32 = 45;

pub fn by_content(head: &[u8]) -> Content {
    match *head {
        [0xca, 0xfe, 0xba, 0xbe, a, b, c, d, ..] if u32::from_be_bytes([a, b, c, d]) < FIRST_CLASS_VERSION => {
            Content::Entry(EntryKind::NativeLibrary)
        }
        [0xca, 0xfe, 0xba, 0xbe, ..] => Content::Entry(EntryKind::Class),
        [b'd', b'e', b'x', b'\n', b'0'..=b'9', _, _, 0, ..] => Content::Entry(EntryKind::Dex),
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [b'P', b'K', 7, 8, ..] | [b'J', b'M', 1, 0, ..] => {
            Content::Archive
        }
        [0x7f, b'E', b'L', b'F', ..] | [0xce | 0xcf, 0xfa, 0xed, 0xfe, ..] | [0xfe, 0xed, 0xfa, 0xce | 0xcf, ..] => {
            Content::Entry(EntryKind::NativeLibrary)
        }
        [b'M', b'Z', _, 0, ..] => Content::Entry(EntryKind::NativeLibrary),
        [b'#', b'!', ..] => Content::Launcher,
        _ => Content::Other,
    }
}

/// The kind of a file whose path is enough. A class that is not one is found out when it is read.
pub fn by_path(path: &str) -> Option<EntryKind> {
    let (name, inside_module) = (file_name(path), path.split_once('/').map(|(_, rest)| rest));
    if has_extension(name, &["class"]) {
        Some(EntryKind::Class)
    } else if name == "pom.properties" && path.contains("META-INF/maven/") {
        Some(EntryKind::MavenMetadata)
    } else if has_extension(name, &["properties"]) {
        Some(EntryKind::Properties)
    } else if path.eq_ignore_ascii_case("META-INF/MANIFEST.MF") {
        Some(EntryKind::JarManifest)
    } else if path == "AndroidManifest.xml" || inside_module == Some("manifest/AndroidManifest.xml") {
        Some(EntryKind::AndroidManifest)
    } else if path.ends_with("BUNDLE-METADATA/com.android.tools.build.obfuscation/proguard.map") {
        Some(EntryKind::Mapping)
    } else {
        None
    }
}

/// Whether the name promises bytecode, so that a file without any is damaged and not merely something else.
pub fn promises_code(path: &str) -> bool {
    has_extension(path, &["dex", "jar", "war", "ear", "apk", "apks", "xapk", "apkm", "aab", "aar", "jmod"])
}

/// The resource forks and folder settings that macOS adds to archives and foreign disks.
pub fn is_litter(path: &str) -> bool {
    let name = file_name(path);
    name.starts_with("._") || name == ".DS_Store"
}

pub fn is_tar(head: &[u8]) -> bool {
    head.get(257..262) == Some(b"ustar")
}

pub fn file_name(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

pub fn has_extension(path: &str, extensions: &[&str]) -> bool {
    path.rsplit_once('.').is_some_and(|(_, found)| extensions.iter().any(|wanted| found.eq_ignore_ascii_case(wanted)))
}
