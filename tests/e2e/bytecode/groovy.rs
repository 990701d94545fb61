//! Dynamic Groovy in the form that compilers before Groovy 4 give it. `follows::groovy` has today's.

use crysl_runtime::internals::Source;

use super::assert_lifts;
use crate::support::{Compiler, Fixture, cached, check, files_under, java, repo, succeed, tool};

#[test]
fn calls_through_call_site_arrays_are_linked() {
    let Some(jars) = tool("groovy") else { return };
    let fixture = Fixture::folder("tests/follows/groovy").compiler(Compiler::Groovyc(jars.clone()));
    let classes = cached("groovy-call-sites", &fixture, |folder| {
        let compiler = ["-Dgroovy.target.indy=false", "org.codehaus.groovy.tools.FileSystemCompiler", "-d"];
        succeed(java(&jars).args(compiler).arg(folder).args(files_under(&repo("tests/follows/groovy"))));
    });
    fixture.markers().assert_by_line(&check(&[&classes], &[]));
    assert_lifts(Source::path(classes));
    assert_lifts(Source::path(fixture.compile()));
}
