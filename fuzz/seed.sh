#!/usr/bin/env bash
# Fills corpus/ with seeds made from this repository's own fixtures and rules.
# Needs what scripts/test sets up: a JDK, the test packages, aapt2, smali, zip and a C compiler.
set -euo pipefail
cd "$(dirname "$0")"
repo=$(dirname "$PWD")
corpus=$PWD/corpus
packages=$("$repo/scripts/packages.py" r8 ecj-jsr groovy)
mkdir -p "$corpus"/{analysis,class,container,dex,manifest,native,rules}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export JAVA_TOOL_OPTIONS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"

# A seed is a top-level class with its nested classes, end to end.
javac -nowarn -g -source 16 -target 16 -encoding UTF-8 -d classes "$repo"/tests/{cases,bytecode/*}/*.java
java -jar "$packages"/ecj-jsr/*.jar -nowarn -1.4 -d old "$repo"/tests/bytecode/semantics/*.java
cp old/Semantics.class "$corpus/class/subroutines"
find classes -name '*.class' ! -name '*$*' | while read -r class; do
    cat "$class" >"$corpus/class/$(basename "$class" .class)"
    find classes -path "${class%.class}\$*" -exec cat {} + >>"$corpus/class/$(basename "$class" .class)"
done
for indy in true false; do
    java -Dgroovy.target.indy=$indy -cp "$packages"/groovy/*.jar org.codehaus.groovy.tools.FileSystemCompiler \
        -d "groovy-$indy" "$repo"/tests/follows/groovy/*.groovy
    cat "groovy-$indy"/idioms/Dynamic.class >"$corpus/class/groovy-dynamic-$indy"
    cat "groovy-$indy"/idioms/{Choice,Linking}.class >"$corpus/class/groovy-linking-$indy"
done
cp "$corpus"/class/* "$corpus/analysis"

mkdir dex
jar cf all.jar -C classes .
java -cp "$packages"/r8/*.jar com.android.tools.r8.D8 --min-api 26 --no-desugaring --intermediate --file-per-class \
    --output dex all.jar
find dex -name '*.dex' -exec cp {} "$corpus/dex" \;
find dex -name '*.dex' ! -name '*$*' -exec cp {} "$corpus/analysis" \;
smali assemble --api 28 --output "$corpus/dex/opcodes.dex" "$repo"/runtime/src/dex/tests/*.smali

cat >AndroidManifest.xml <<'XML'
<manifest xmlns:android="http://schemas.android.com/apk/res/android" package="com.acme"
    android:versionCode="3" android:versionName="1.2">
  <uses-sdk android:minSdkVersion="21" android:targetSdkVersion="29"/>
  <application android:name=".App"><activity android:name=".Main"><intent-filter>
    <category android:name="android.intent.category.LAUNCHER"/>
  </intent-filter></activity></application>
</manifest>
XML
link() { aapt2 link -I /usr/share/android-framework-res/framework-res.apk --manifest AndroidManifest.xml "$@"; }
link -o app.apk
link -o proto.apk --proto-format
cp AndroidManifest.xml "$corpus/manifest/text"
unzip -p app.apk AndroidManifest.xml >"$corpus/manifest/binary"
unzip -p proto.apk AndroidManifest.xml >"$corpus/manifest/protobuf"

echo 'void MD5_Init(void); void Java_A_run(void) { MD5_Init(); }' |
    cc -x c -shared -fPIC -nostdlib -s -Wl,-z,noseparate-code,-z,norelro -o "$corpus/native/elf" -
# Bare headers of Mach-O, universal Mach-O and PE, for the fuzzer to grow.
{ printf '\xcf\xfa\xed\xfe\x07\0\0\x01\x03\0\0\0\x06\0\0\0\x01\0\0\0\x18\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\x18'; head -c 400 /dev/zero; } \
    >"$corpus/native/mach-o"
{ printf '\xca\xfe\xba\xbe\0\0\0\x01\x01\0\0\x07\0\0\0\x03\0\0\0\x1c\0\0\x01\0\0\0\0\0'; cat "$corpus/native/mach-o"; } \
    >"$corpus/native/universal"
{ printf 'MZ\x90\0'; head -c 56 /dev/zero; printf '\x80\0\0\0'; head -c 64 /dev/zero
  printf 'PE\0\0\x64\x86\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\xf0\0\x22\x20\x0b\x02'; head -c 600 /dev/zero; } >"$corpus/native/pe"

mkdir -p lib META-INF/versions/11
cp classes/Closed.class .
cp classes/Closed.class META-INF/versions/11
cp dex/Closed.dex classes.dex
echo 'Multi-Release: true' >META-INF/MANIFEST.MF
echo 'cipher=DES' >app.properties
zip -q app.apk classes.dex
zip -qr lib/plain.jar Closed.class app.properties META-INF
zip -q -fz zip64.jar Closed.class
zip -q - Closed.class | cat >streamed.jar
zip -q0 stored.war lib/plain.jar
zip -q deflated.ear stored.war app.apk
{ printf '#!/bin/sh\nexit\n'; cat stored.war; } >launcher.jar
{ printf 'JM\x01\0'; cat lib/plain.jar; } >module.jmod
cp app.apk lib/plain.jar zip64.jar streamed.jar stored.war deflated.ear launcher.jar module.jmod "$corpus/container"

# A rule comes with the set files that define what it uses.
for rule in "$repo"/rules/jca/*.crysl; do
    {
        cat "$rule"
        printf '\n---\n'
        for set in "$repo"/rules/jca/*.cryslset; do
            if sed -nE 's/^(SET|TABLE) +(\w+).*/\2/p' "$set" | grep -qwFf - "$rule"; then cat "$set"; fi
        done
    } >"$corpus/rules/$(basename "$rule" .crysl)"
done
{ printf 'SPEC a.B\n---\n'; cat "$repo"/rules/jca/{jca,native}.cryslset; } >"$corpus/rules/native"
