//! Between URIs and paths.

use lsp_types::Uri;
use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use serde_json::Value;
use std::path::{Path, PathBuf};

const ESCAPED_IN_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');
const NEVER_IN_URI: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b'\\')
    .add(b']')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// Some clients leave spaces and other letters in a URI as they are, which the protocol's types refuse.
pub fn escape_all(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(escape_all),
        Value::Object(fields) => {
            for (key, field) in fields {
                match field {
                    Value::String(uri) if key == "uri" || key == "rootUri" => {
                        *uri = percent_encode(uri.as_bytes(), NEVER_IN_URI).to_string();
                    }
                    other => escape_all(other),
                }
            }
        }
        _ => {}
    }
}

/// `None` unless it is a `file` URI.
pub fn to_path(uri: &Uri) -> Option<PathBuf> {
    uri.scheme().filter(|scheme| scheme.eq_lowercase("file"))?;
    let bytes: Vec<u8> = percent_decode_str(uri.path().as_str()).collect();
    let host = uri.authority().map(|authority| authority.as_str()).filter(|host| !matches!(*host, "" | "localhost"));
    let path = match host {
        Some(host) => [b"//", host.as_bytes(), &bytes].concat(),
        None if cfg!(windows) => bytes.strip_prefix(b"/").unwrap_or(&bytes).to_vec(),
        None => bytes,
    };
    #[cfg(unix)]
    return Some(<std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(path).into());
    #[cfg(not(unix))]
    return Some(String::from_utf8(path).ok()?.into());
}

pub fn from_path(path: &Path) -> Option<Uri> {
    let encoded = |bytes: &[u8]| percent_encode(bytes, ESCAPED_IN_PATH).to_string();
    let rest = if cfg!(windows) {
        let path = path.to_str()?.replace('\\', "/").replacen("//?/UNC/", "//", 1).replacen("//?/", "", 1);
        encoded(path.strip_prefix("//").map_or(format!("/{path}"), str::to_owned).as_bytes())
    } else {
        encoded(path.as_os_str().as_encoded_bytes())
    };
    format!("file://{rest}").parse().ok()
}

/// For a text that is no file, such as a new buffer: a relative path, alone in a folder that does not exist.
pub fn stand_in(uri: &Uri) -> PathBuf {
    let name = uri.path().as_str().rsplit('/').next().unwrap_or_default();
    let is_set_file = name.to_ascii_lowercase().ends_with(".cryslset");
    let folder = percent_encode(uri.as_str().as_bytes(), NON_ALPHANUMERIC).to_string();
    Path::new(&folder).join(if is_set_file { "unsaved.cryslset" } else { "unsaved.crysl" })
}
