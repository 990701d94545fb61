//! Writes class files byte by byte, for what no compiler emits.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use crysl_runtime::internals::Source;

pub const OBJECT: &str = "java/lang/Object";

pub struct ClassFile {
    name: String,
    pub version: u16,
    pub access: u16,
    pool: Vec<u8>,
    entries: HashMap<Vec<u8>, [u8; 2]>,
    header: Vec<u8>,
    methods: Vec<Vec<u8>>,
    bootstraps: Vec<Vec<u8>>,
}

pub fn u16_of(value: usize) -> [u8; 2] {
    u16::try_from(value).unwrap().to_be_bytes()
}

/// An instruction with a 16-bit operand.
pub fn op(opcode: u8, [high, low]: [u8; 2]) -> Vec<u8> {
    vec![opcode, high, low]
}

fn table(rows: &[Vec<u8>]) -> Vec<u8> {
    [u16_of(rows.len()).to_vec(), rows.concat()].concat()
}

impl ClassFile {
    pub fn new(name: &str, superclass: &str, interfaces: &[&str]) -> Self {
        let (pool, entries, header, methods, bootstraps) = Default::default();
        let mut file =
            Self { name: name.into(), version: 49, access: 0x21, pool, entries, header, methods, bootstraps };
        let interfaces: Vec<_> = interfaces.iter().map(|name| file.class(name).to_vec()).collect();
        file.header = [&file.class(name)[..], &file.class(superclass), &table(&interfaces)].concat();
        file
    }

    pub fn entry(&mut self, tag: u8, parts: &[&[u8]]) -> [u8; 2] {
        let next = u16_of(self.entries.len() + 1);
        *self.entries.entry([&[tag][..], &parts.concat()].concat()).or_insert_with_key(|bytes| {
            self.pool.extend(bytes);
            next
        })
    }

    pub fn text(&mut self, text: &str) -> [u8; 2] {
        self.entry(1, &[&u16_of(text.len()), text.as_bytes()])
    }

    pub fn class(&mut self, name: &str) -> [u8; 2] {
        let name = self.text(name);
        self.entry(7, &[&name])
    }

    pub fn string(&mut self, text: &str) -> [u8; 2] {
        let text = self.text(text);
        self.entry(8, &[&text])
    }

    pub fn name_and_type(&mut self, name: &str, descriptor: &str) -> [u8; 2] {
        let (name, descriptor) = (self.text(name), self.text(descriptor));
        self.entry(12, &[&name, &descriptor])
    }

    /// `tag` is 9 for a field and 10 for a method.
    pub fn member(&mut self, tag: u8, class: &str, name: &str, descriptor: &str) -> [u8; 2] {
        let (class, name_and_type) = (self.class(class), self.name_and_type(name, descriptor));
        self.entry(tag, &[&class, &name_and_type])
    }

    pub fn call_static(&mut self, class: &str, name: &str, descriptor: &str) -> Vec<u8> {
        op(0xb8, self.member(10, class, name, descriptor))
    }

    /// Returns its number.
    pub fn bootstrap(&mut self, class: &str, name: &str, arguments: &[[u8; 2]]) -> [u8; 2] {
        let method = self.member(10, class, name, "()V");
        let handle = self.entry(15, &[&[6], &method]);
        self.bootstraps.push([&handle[..], &u16_of(arguments.len()), &arguments.concat()].concat());
        u16_of(self.bootstraps.len() - 1)
    }

    /// A public static method. A row of `handlers` is a start, an end, a target and a class.
    pub fn method(&mut self, name: &str, descriptor: &str, locals: usize, code: &[u8], handlers: &[[usize; 4]]) {
        let handlers: Vec<_> = handlers.iter().map(|row| row.map(u16_of).concat()).collect();
        let length = (code.len() as u32).to_be_bytes();
        let content = [&u16_of(8)[..], &u16_of(locals), &length, code, &table(&handlers), &[0, 0]].concat();
        let attributes = table(&[self.attribute("Code", &content)]);
        let method = [&[0, 9][..], &self.text(name), &self.text(descriptor), &attributes].concat();
        self.methods.push(method);
    }

    fn attribute(&mut self, name: &str, content: &[u8]) -> Vec<u8> {
        [&self.text(name)[..], &(content.len() as u32).to_be_bytes(), content].concat()
    }

    pub fn bytes(&mut self) -> Vec<u8> {
        let attributes = table(&[self.attribute("BootstrapMethods", &table(&self.bootstraps))]);
        let start = [&[0xca, 0xfe, 0xba, 0xbe, 0, 0][..], &self.version.to_be_bytes(), &u16_of(self.entries.len() + 1)];
        let rest = [&self.access.to_be_bytes()[..], &self.header, &[0, 0], &table(&self.methods), &attributes];
        [&start.concat()[..], &self.pool, &rest.concat()].concat()
    }

    pub fn source(&mut self) -> Source {
        Source::bytes(format!("{}.class", self.name), self.bytes())
    }

    pub fn write(&mut self, folder: &Path) {
        fs::write(folder.join(format!("{}.class", self.name)), self.bytes()).unwrap();
    }
}
