//! The behaviour of library methods. A row holds for subtypes too, apart from constructors and names with `*`.
//! Where two rows fit, the one for the class itself wins, then the earlier.

use super::Effect::*;
use super::Flow::{Convert, Copy, Encode, Mix};
use super::{CellOp as C, ListOp as L, Row, fold};
use crate::analysis::trace::Source::{Generated, Predictable};

const STRING: &str = "java/lang/String";
const TEXTS: &str = "java/lang/String java/lang/CharSequence java/lang/StringBuilder java/lang/StringBuffer";
const BUILDERS: &str =
    "java/lang/StringBuilder java/lang/StringBuffer java/io/StringWriter scala/collection/mutable/StringBuilder";
const BOXES: &str =
    "java/lang/Integer java/lang/Long java/lang/Short java/lang/Byte java/lang/Boolean java/lang/Number";
const BIG: &str = "java/math/BigInteger";
const BUFFERS: &str = "java/nio/ByteBuffer java/nio/CharBuffer java/nio/Buffer";
const RANDOMS: &str = "java/util/Random java/util/SplittableRandom java/util/concurrent/ThreadLocalRandom \
    java/util/random/RandomGenerator kotlin/random/Random scala/util/Random";
const BASE64: &str = "java/util/Base64$Decoder java/util/Base64$Encoder android/util/Base64 \
    org/apache/commons/codec/binary/Base64 org/bouncycastle/util/encoders/Base64 org/spongycastle/util/encoders/Base64 \
    sun/misc/BASE64Decoder sun/misc/BASE64Encoder kotlin/io/encoding/Base64";
const HEX: &str = "java/util/HexFormat org/apache/commons/codec/binary/Hex org/bouncycastle/util/encoders/Hex \
    org/spongycastle/util/encoders/Hex";
const XML_BINDING: &str = "javax/xml/bind/DatatypeConverter jakarta/xml/bind/DatatypeConverter";
const GUAVA_ENCODING: &str = "com/google/common/io/BaseEncoding";
const DIGEST: &str = "java/security/MessageDigest";
const DECORATORS: &str = "java/io/BufferedOutputStream java/io/BufferedInputStream java/io/DataOutputStream \
    java/io/DataInputStream java/io/FilterOutputStream java/io/FilterInputStream java/io/OutputStreamWriter \
    java/io/InputStreamReader java/io/BufferedReader java/io/BufferedWriter java/io/PrintWriter java/io/PrintStream \
    java/io/ObjectOutputStream java/io/ObjectInputStream java/util/zip/GZIPOutputStream java/util/zip/GZIPInputStream";
const OPTIONALS: &str = "java/util/Optional java/util/OptionalInt java/util/OptionalLong scala/Option scala/Some \
    com/google/common/base/Optional";
const REFERENCES: &str = "java/util/concurrent/atomic/AtomicReference java/util/concurrent/atomic/AtomicInteger \
    java/util/concurrent/atomic/AtomicLong java/util/concurrent/atomic/AtomicBoolean java/lang/ref/WeakReference \
    java/lang/ref/SoftReference java/lang/ref/Reference";
const THREAD_LOCALS: &str = "java/lang/ThreadLocal java/lang/InheritableThreadLocal";
const NEW_LISTS: &str = "java/util/ArrayList java/util/LinkedList java/util/Vector java/util/Stack java/util/ArrayDeque \
    java/util/HashSet java/util/LinkedHashSet java/util/TreeSet java/util/concurrent/CopyOnWriteArrayList \
    java/util/concurrent/CopyOnWriteArraySet java/util/concurrent/ConcurrentLinkedQueue \
    java/util/concurrent/LinkedBlockingQueue";
const LISTS: &str = "java/lang/Iterable java/util/Collection scala/collection/immutable/List scala/collection/immutable/Seq \
    scala/collection/Seq scala/collection/immutable/Vector scala/collection/SeqOps scala/collection/IterableOps \
    scala/collection/LinearSeqOps scala/collection/immutable/$colon$colon";
const STREAMS: &str = "java/util/stream/Stream java/util/stream/IntStream";
const NEW_MAPS: &str = "java/util/HashMap java/util/LinkedHashMap java/util/TreeMap java/util/Hashtable java/util/EnumMap \
    java/util/Properties java/util/IdentityHashMap java/util/WeakHashMap java/util/concurrent/ConcurrentHashMap";
const MAPS: &str = "java/util/Map java/util/Dictionary";
const SCALA_MAPS: &str = "scala/collection/immutable/Map scala/collection/Map scala/collection/MapOps";
const KOTLIN_TEXT: &str = "kotlin/text/StringsKt";
const KOTLIN_LISTS: &str = "kotlin/collections/CollectionsKt kotlin/collections/SetsKt kotlin/collections/ArraysKt";
const KOTLIN_MAPS: &str = "kotlin/collections/MapsKt";
const PAIRS: &str = "java/util/Map$Entry java/util/AbstractMap$SimpleEntry java/util/AbstractMap$SimpleImmutableEntry \
    kotlin/Pair scala/Tuple2";
const PAIR: &[&str] = &["first", "second"];

#[rustfmt::skip]
pub static ROWS: &[Row] = &[
    // Control
    Row("java/lang/System java/lang/Runtime", "exit halt", Halts),
    Row("java/util/Objects", "requireNonNull", Assumes),
    Row("com/google/common/base/Preconditions", "checkNotNull checkArgument checkState", Assumes),
    Row("com/google/common/base/Throwables", "propagate", Halts),
    Row("java/lang/reflect/Method java/lang/reflect/Constructor java/lang/reflect/Field java/lang/Class", "invoke newInstance get", Reflects),
    Row("java/lang/reflect/Field", "get* set*", Reflects),
    Row("java/lang/invoke/MethodHandle", "invoke*", Reflects),
    Row("java/lang/Class", "desiredAssertionStatus", Inert),
    Row("org/slf4j/Logger org/slf4j/LoggerFactory org/apache/commons/logging/Log org/apache/commons/logging/LogFactory \
        org/apache/log4j/Logger org/apache/logging/log4j/Logger java/util/logging/Logger android/util/Log", "*", Inert),

    // Kotlin and Scala
    Row("kotlin/jvm/internal/Intrinsics", "areEqual", Equals { ignore_case: false }),
    Row("kotlin/jvm/internal/Intrinsics", "stringPlus", Pure(Mix, fold::concatenate)),
    Row("kotlin/jvm/internal/Intrinsics", "check*", Assumes),
    Row("kotlin/jvm/internal/Intrinsics", "throw*", Halts),
    Row("kotlin/ResultKt kotlin/jvm/internal/InlineMarker kotlin/coroutines/jvm/internal/DebugProbesKt scala/runtime/Statics scala/Product", "*", Inert),
    Row("kotlin/coroutines/intrinsics/IntrinsicsKt", "getCOROUTINE_SUSPENDED", Singleton("kotlin/coroutines/intrinsics/CoroutineSingletons")),
    Row("kotlin/coroutines/jvm/internal/Boxing kotlin/coroutines/jvm/internal/SpillingKt kotlin/jvm/internal/TypeIntrinsics", "box* nullOut* as* beforeCheckcast*", Returns(0)),
    Row("kotlin/jvm/internal/Lambda kotlin/jvm/internal/FunctionReferenceImpl kotlin/coroutines/jvm/internal/ContinuationImpl \
        kotlin/coroutines/jvm/internal/SuspendLambda kotlin/jvm/internal/Ref$ObjectRef kotlin/jvm/internal/Ref$IntRef \
        kotlin/jvm/internal/Ref$BooleanRef kotlin/jvm/internal/Ref$LongRef scala/runtime/AbstractFunction0 \
        scala/runtime/AbstractFunction1 java/lang/Record java/lang/Object", "<init>", Inert),
    Row("kotlin/io/CloseableKt kotlin/jdk7/AutoCloseableKt", "closeFinally", Forwards),
    Row("kotlin/LazyKt", "lazy", Cell(C::Deferred("kotlin/Lazy"))),
    Row("kotlin/Lazy", "getValue", Cell(C::Get)),
    Row("kotlin/TuplesKt", "to", Keeps("kotlin/Pair", PAIR)),
    Row("scala/Predef$ArrowAssoc$", "$minus$greater$extension", Keeps("scala/Tuple2", PAIR)),
    Row("scala/runtime/BoxesRunTime", "boxTo* unboxTo*", Returns(0)),
    Row("scala/runtime/BoxesRunTime", "equals", Equals { ignore_case: false }),
    Row("scala/runtime/ScalaRunTime$ scala/Predef$", "wrap* genericWrapArray augmentString ArrowAssoc identity locally \
        refArrayOps byteArrayOps charArrayOps intArrayOps int2Integer Integer2int", Returns(0)),
    Row("scala/Predef$", "require assert assume", Assumes),
    Row("scala/runtime/ObjectRef scala/runtime/IntRef scala/runtime/BooleanRef scala/runtime/LongRef", "create", Keeps("scala/runtime/ObjectRef", &["elem"])),
    Row("scala/collection/StringOps$", "toInt$extension toLong$extension", Pure(Encode, fold::parse_number)),
    Row("scala/Array$", "apply", List(L::ToArray)),

    // Groovy
    Row("org/codehaus/groovy/runtime/ScriptBytecodeAdapter", "compareEqual", Equals { ignore_case: false }),
    Row("org/codehaus/groovy/runtime/typehandling/DefaultTypeTransformation", "box", Returns(0)),
    Row("org/codehaus/groovy/runtime/EncodingGroovyMethods", "decodeBase64", Pure(Encode, fold::from_base64)),
    Row("org/codehaus/groovy/runtime/EncodingGroovyMethods", "decodeHex", Pure(Encode, fold::from_hex)),

    // Text
    Row(STRING, "<init>", Pure(Copy, fold::decode_text)),
    Row(STRING, "getBytes", Pure(Convert, fold::bytes)),
    Row(STRING, "toCharArray", Pure(Convert, fold::characters)),
    Row(STRING, "valueOf copyValueOf", ToText),
    Row(STRING, "intern toString", Returns(0)),
    Row(STRING, "equals contentEquals", Equals { ignore_case: false }),
    Row(STRING, "equalsIgnoreCase", Equals { ignore_case: true }),
    Row(STRING, "toUpperCase", Pure(Encode, fold::upper)),
    Row(STRING, "toLowerCase", Pure(Encode, fold::lower)),
    Row(STRING, "trim strip", Pure(Encode, fold::trim)),
    Row(STRING, "concat", Pure(Mix, fold::concatenate)),
    Row(STRING, "replace", Pure(Mix, fold::replace)),
    Row(STRING, "replaceAll", Pure(Mix, fold::replace_all)),
    Row(STRING, "replaceFirst", Pure(Mix, fold::replace_first)),
    Row(STRING, "split", Pure(Mix, fold::split)),
    Row(STRING, "format formatted", Pure(Mix, fold::format)),
    Row(STRING, "join", Pure(Mix, fold::join)),
    Row(STRING, "repeat", Pure(Mix, fold::repeat)),
    Row(STRING, "startsWith", Pure(Mix, fold::starts_with)),
    Row(STRING, "endsWith", Pure(Mix, fold::ends_with)),
    Row(STRING, "contains", Pure(Mix, fold::contains)),
    Row(STRING, "matches", Pure(Mix, fold::matches)),
    Row(STRING, "hashCode", Pure(Mix, fold::hash_code)),
    Row(STRING, "getChars", Fills(3)),
    Row(TEXTS, "substring subSequence", Pure(Mix, fold::substring)),
    Row(TEXTS, "charAt codePointAt", Pure(Mix, fold::char_at)),
    Row(TEXTS, "length", Pure(Mix, fold::length)),
    Row(TEXTS, "isEmpty isBlank", Pure(Mix, fold::is_empty)),
    Row(TEXTS, "indexOf", Pure(Mix, fold::index_of)),
    Row(TEXTS, "lastIndexOf", Pure(Mix, fold::last_index_of)),
    Row(BUILDERS, "<init>", Begin),
    Row(BUILDERS, "append write", Append),
    Row(BUILDERS, "insert delete deleteCharAt replace reverse setLength setCharAt", Edit),
    Row("java/util/StringJoiner", "<init>", List(L::NewJoiner)),
    Row("java/util/StringJoiner", "add", List(L::Add)),
    Row("java/util/StringJoiner", "toString", List(L::Join)),
    Row("java/lang/Character", "valueOf charValue", Returns(0)),
    Row("java/lang/Character", "digit getNumericValue", Pure(Encode, fold::digit)),
    Row("java/lang/Character", "forDigit", Pure(Encode, fold::for_digit)),
    Row("java/lang/Character", "toUpperCase", Pure(Encode, fold::upper)),
    Row("java/lang/Character", "toLowerCase", Pure(Encode, fold::lower)),
    Row(KOTLIN_TEXT, "encodeToByteArray", Pure(Convert, fold::bytes)),
    Row(KOTLIN_TEXT, "replace replace$default", Pure(Mix, fold::replace)),
    Row(KOTLIN_TEXT, "startsWith startsWith$default", Pure(Mix, fold::kotlin_starts_with)),
    Row(KOTLIN_TEXT, "trim", Pure(Encode, fold::trim)),
    Row(KOTLIN_TEXT, "isBlank", Pure(Mix, fold::is_empty)),
    Row(KOTLIN_TEXT, "repeat", Pure(Mix, fold::repeat)),
    Row("org/bouncycastle/util/Strings org/apache/commons/codec/binary/StringUtils", "toByteArray toUTF8ByteArray getBytes*", Pure(Convert, fold::bytes)),
    Row("org/bouncycastle/util/Strings", "toUpperCase", Pure(Encode, fold::upper)),
    Row("org/bouncycastle/util/Strings", "toLowerCase", Pure(Encode, fold::lower)),
    Row("java/nio/charset/Charset", "encode", Pure(Convert, fold::bytes)),

    // Numbers
    Row(BOXES, "<init> valueOf parseInt parseLong parseShort parseByte parseBoolean parseUnsignedInt decode", Pure(Copy, fold::parse_number)),
    Row(BOXES, "intValue longValue shortValue byteValue booleanValue", Returns(0)),
    Row(BOXES, "equals", Equals { ignore_case: false }),
    Row(BOXES, "toString", Pure(Encode, fold::number_text)),
    Row(BOXES, "toHexString", Pure(Encode, fold::hex_text)),
    Row("java/lang/Integer java/lang/Long", "getInteger getLong", Setting),
    Row("java/lang/Boolean", "getBoolean", Setting),
    Row("java/lang/Math java/lang/StrictMath", "random", Gives(Predictable)),
    Row("java/lang/Math java/lang/Integer java/lang/Long", "min", Pure(Mix, fold::min)),
    Row("java/lang/Math java/lang/Integer java/lang/Long", "max", Pure(Mix, fold::max)),
    Row("java/lang/Math", "abs", Pure(Mix, fold::abs)),
    Row("java/lang/Math", "toIntExact", Returns(0)),
    Row("java/lang/Math java/lang/Integer java/lang/Long java/math/BigInteger", "add addExact sum", Pure(Mix, fold::add)),
    Row("java/lang/Math java/math/BigInteger", "subtract subtractExact", Pure(Mix, fold::subtract)),
    Row("java/lang/Math java/math/BigInteger", "multiply multiplyExact", Pure(Mix, fold::multiply)),
    Row(BIG, "<init> valueOf", Pure(Mix, fold::parse_number)),
    Row(BIG, "intValue longValue intValueExact longValueExact", Pure(Copy, fold::first)),
    Row(BIG, "divide", Pure(Mix, fold::divide)),
    Row(BIG, "shiftLeft", Pure(Mix, fold::shift_left)),
    Row(BIG, "pow", Pure(Mix, fold::power)),
    Row(BIG, "bitLength", Pure(Mix, fold::bit_length)),
    Row(BIG, "toString", Pure(Encode, fold::number_text)),
    Row(BIG, "toByteArray", Pure(Encode, fold::unknown)),

    // Bytes
    Row("java/lang/System", "arraycopy", ArrayCopy),
    Row("java/util/Arrays org/bouncycastle/util/Arrays", "copyOf copyOfRange", Pure(Copy, fold::copy_range)),
    Row("kotlin/collections/ArraysKt", "copyOfRange", Pure(Copy, fold::copy_range)),
    Row("org/bouncycastle/util/Arrays", "clone", Clone),
    Row("org/bouncycastle/util/Arrays kotlin/collections/ArraysKt com/google/common/primitives/Bytes", "concatenate plus concat", Pure(Mix, fold::unknown)),
    Row("java/util/Arrays org/bouncycastle/util/Arrays kotlin/collections/ArraysKt", "fill fill$default", Fill),
    Row("java/util/Arrays java/security/MessageDigest", "equals isEqual toString hashCode", Inert),
    Row(BASE64, "decode decodeBase64 decodeBuffer decode$default", Pure(Encode, fold::from_base64)),
    Row(BASE64, "encode* toBase64String", Pure(Encode, fold::to_base64)),
    Row(HEX, "parseHex decodeHex decode decodeStrict", Pure(Encode, fold::from_hex)),
    Row(HEX, "formatHex encode* toHexString", Pure(Encode, fold::to_hex)),
    Row(XML_BINDING, "parseBase64Binary", Pure(Encode, fold::from_base64)),
    Row(XML_BINDING, "parseHexBinary", Pure(Encode, fold::from_hex)),
    Row(XML_BINDING, "printBase64Binary printHexBinary", Pure(Encode, fold::unknown)),
    Row(GUAVA_ENCODING, "decode encode", Pure(Encode, fold::unknown)),
    Row("org/apache/commons/codec/binary/Base32 kotlin/text/HexExtensionsKt", "decode encode* hexToByteArray*", Pure(Encode, fold::unknown)),
    Row("com/google/common/hash/HashFunction com/google/common/hash/HashCode", "hash* as* toString", Pure(Mix, fold::unknown)),
    Row("com/google/common/io/BaseEncoding com/google/common/hash/Hashing java/util/Base64 java/util/HexFormat java/util/Base64$Encoder", "*", Inert),
    Row("java/io/ByteArrayOutputStream", "<init>", Begin),
    Row("java/io/ByteArrayOutputStream", "write writeBytes", Append),
    Row("java/io/ByteArrayOutputStream", "toByteArray toString", Pure(Copy, fold::unknown)),
    Row("java/io/ByteArrayOutputStream java/security/MessageDigest", "reset", Reset),
    Row("java/io/ByteArrayOutputStream", "close flush size", Inert),
    Row(DIGEST, "getInstance", Begin),
    Row(DIGEST, "update", Append),
    Row(DIGEST, "digest", Squeeze),
    Row(DIGEST, "get*", Inert),
    Row(BUFFERS, "allocate allocateDirect", Allocate),
    Row(BUFFERS, "wrap", Wrap),
    Row(BUFFERS, "put*", Put),
    Row(BUFFERS, "get*", Take),
    Row(BUFFERS, "array", Backing),
    Row(BUFFERS, "flip rewind clear order mark reset slice duplicate compact position limit asReadOnlyBuffer", Returns(0)),
    Row(BUFFERS, "remaining hasRemaining capacity hasArray arrayOffset", Inert),
    Row("java/io/ByteArrayInputStream", "<init>", Keeps("", &["buffer"])),
    Row("java/io/ByteArrayInputStream", "read* close", Forwards),
    Row(DECORATORS, "<init>", Decorates),
    Row(DECORATORS, "write* print* read* close flush finish", Forwards),

    // Generators and clocks
    Row("java/security/SecureRandom", "<init> getInstance getInstanceStrong", Generator(Generated)),
    Row("java/security/SecureRandom", "next* generateSeed getSeed", Gives(Generated)),
    Row(RANDOMS, "<init> current", Generator(Predictable)),
    Row(RANDOMS, "next*", Draws),
    Row(RANDOMS, "setSeed", Inert),
    Row("kotlin/random/RandomKt", "Random", Generator(Predictable)),
    Row("kotlin/random/Random$Default scala/util/Random$", "next*", Gives(Predictable)),
    Row("java/lang/System", "currentTimeMillis nanoTime", Gives(Predictable)),
    Row("java/time/Instant java/time/LocalDateTime java/time/LocalDate java/time/ZonedDateTime", "now", Gives(Predictable)),
    Row("java/util/Calendar", "getInstance", Gives(Predictable)),
    Row("android/os/SystemClock", "uptimeMillis elapsedRealtime*", Gives(Predictable)),
    Row("java/util/Date", "<init>", Generator(Predictable)),
    Row("java/util/Date java/util/Calendar java/time/Instant", "getTime getTimeInMillis toEpochMilli getEpochSecond getNano", Draws),
    Row("java/util/UUID", "randomUUID", Gives(Generated)),

    // Settings
    Row("java/lang/System java/security/Security java/util/Properties", "getProperty getenv", Setting),
    Row("java/util/Properties", "load", LoadsProperties),
    Row("java/util/Properties", "setProperty", List(L::Put)),
    Row("java/lang/Class java/lang/ClassLoader", "getResourceAsStream getSystemResourceAsStream getResource", OpensResource),
    Row("java/net/URL", "openStream", Returns(0)),
    Row("java/util/ResourceBundle", "getBundle", OpensBundle),
    Row("java/util/ResourceBundle", "getString", Setting),
    Row("java/util/prefs/Preferences android/content/SharedPreferences android/os/Bundle org/apache/hadoop/conf/Configuration \
        org/apache/spark/SparkConf org/springframework/core/env/PropertyResolver org/springframework/core/env/Environment \
        org/apache/commons/configuration/Configuration org/apache/commons/configuration2/ImmutableConfiguration",
        "get getString getInt getLong getBoolean getTrimmed getProperty getRaw", Setting),

    // Holders of one value
    Row("java/util/Optional java/util/OptionalInt java/util/OptionalLong scala/Option$ scala/Some$ com/google/common/base/Optional",
        "of ofNullable empty apply fromNullable absent", Cell(C::Make("java/util/Optional"))),
    Row("scala/Some", "<init>", Cell(C::Set)),
    Row(OPTIONALS, "get orElseThrow getAsInt getAsLong value", Cell(C::Unwrap)),
    Row(OPTIONALS, "orElse", Cell(C::OrElse)),
    Row(OPTIONALS, "orElseGet getOrElse", Cell(C::OrElseGet)),
    Row(OPTIONALS, "isPresent isDefined nonEmpty", Cell(C::IsPresent(true))),
    Row(OPTIONALS, "isEmpty", Cell(C::IsPresent(false))),
    Row(OPTIONALS, "map", Cell(C::Map)),
    Row(OPTIONALS, "flatMap", Cell(C::FlatMap)),
    Row(OPTIONALS, "filter", Cell(C::Filter)),
    Row(OPTIONALS, "ifPresent foreach", Cell(C::IfPresent)),
    Row(REFERENCES, "<init> set lazySet getAndSet", Cell(C::Set)),
    Row(REFERENCES, "compareAndSet", Cell(C::CompareAndSet)),
    Row(REFERENCES, "updateAndGet", Cell(C::Update)),
    Row(REFERENCES, "get intValue longValue", Cell(C::Get)),
    Row(REFERENCES, "getAnd* incrementAndGet decrementAndGet addAndGet", Cell(C::Change)),
    Row(THREAD_LOCALS, "withInitial", Cell(C::Deferred("java/lang/ThreadLocal"))),
    Row(THREAD_LOCALS, "<init> remove", Cell(C::Clear)),
    Row(THREAD_LOCALS, "set", Cell(C::Set)),
    Row(THREAD_LOCALS, "get", Cell(C::Get)),
    Row("com/google/common/base/Suppliers", "memoize", Returns(0)),
    Row("java/util/function/Function java/util/function/UnaryOperator", "identity", Keeps("java/util/function/Function", &["identity"])),
    Row("java/util/function/Function java/util/function/Consumer", "andThen", Keeps("java/util/function/Function", PAIR)),
    Row("java/util/function/Function java/util/function/Consumer", "apply accept", Cell(C::Apply)),
    Row("java/util/Objects", "requireNonNullElse", Cell(C::OrElse)),
    Row("java/util/Objects", "isNull", Cell(C::IsPresent(false))),
    Row("java/util/Objects", "nonNull", Cell(C::IsPresent(true))),
    Row("java/security/AccessController", "doPrivileged", Cell(C::Run)),
    Row(PAIRS, "<init>", Keeps("", PAIR)),
    Row("java/util/Map", "entry", Keeps("java/util/Map$Entry", PAIR)),
    Row(PAIRS, "getKey getFirst component1 _1", Kept("first")),
    Row(PAIRS, "getValue getSecond component2 _2", Kept("second")),
    Row("java/lang/Enum", "<init>", Keeps("", &["name", "ordinal"])),
    Row("java/lang/Enum", "name", Kept("name")),
    Row("java/lang/Enum", "ordinal", Kept("ordinal")),
    Row("java/lang/Enum", "valueOf", EnumByName),

    // Maps
    Row(NEW_MAPS, "<init>", List(L::NewMap)),
    Row("java/util/Map java/util/Collections com/google/common/collect/ImmutableMap", "of singletonMap emptyMap", List(L::MapOf)),
    Row("java/util/Map", "ofEntries", List(L::MapOfPairs)),
    Row("scala/collection/immutable/Map$", "apply", List(L::MapOfPairs)),
    Row(KOTLIN_MAPS, "mapOf mutableMapOf hashMapOf linkedMapOf emptyMap", List(L::MapOfPairs)),
    Row("java/util/Map", "copyOf", List(L::NewMap)),
    Row(MAPS, "put", List(L::Put)),
    Row(MAPS, "putIfAbsent", List(L::PutIfAbsent)),
    Row(MAPS, "computeIfAbsent", List(L::ComputeIfAbsent)),
    Row(MAPS, "putAll", List(L::PutAll)),
    Row(MAPS, "remove", List(L::RemoveKey)),
    Row(MAPS, "get", List(L::Get)),
    Row(SCALA_MAPS, "apply", List(L::Get)),
    Row(KOTLIN_MAPS, "getValue", List(L::Get)),
    Row(MAPS, "getOrDefault", Setting),
    Row(MAPS, "containsKey", List(L::ContainsKey)),
    Row(MAPS, "keySet", List(L::Keys)),
    Row(MAPS, "values", List(L::Values)),
    Row(MAPS, "entrySet", List(L::Entries)),
    Row(MAPS, "forEach", List(L::ForEachEntry)),
    Row(MAPS, "size isEmpty containsValue", Inert),

    // Lists, sets and streams
    Row(NEW_LISTS, "<init>", List(L::New)),
    Row("java/util/List java/util/Set java/util/stream/Stream java/util/stream/IntStream java/util/Collections \
        com/google/common/collect/ImmutableList com/google/common/collect/ImmutableSet",
        "of singleton singletonList emptyList emptySet", List(L::Of)),
    Row("java/util/List java/util/Set com/google/common/collect/ImmutableList com/google/common/collect/ImmutableSet", "copyOf", List(L::New)),
    Row("com/google/common/collect/Lists com/google/common/collect/Sets", "newArrayList newHashSet", List(L::New)),
    Row("java/util/Arrays", "asList stream", Returns(0)),
    Row("java/util/Collections", "unmodifiable* synchronized*", Returns(0)),
    Row(KOTLIN_LISTS, "listOf setOf emptyList emptySet", List(L::Of)),
    Row(KOTLIN_LISTS, "mutableListOf arrayListOf mutableSetOf hashSetOf toList toMutableList toSet", List(L::New)),
    Row("scala/collection/immutable/List$ scala/collection/immutable/Seq$ scala/collection/immutable/Vector$", "apply", List(L::New)),
    Row("scala/collection/immutable/$colon$colon", "<init>", List(L::Prepend)),
    Row(LISTS, "add addLast addElement offer offerLast push", List(L::Add)),
    Row("java/util/Collection java/util/Collections", "addAll", List(L::AddAll)),
    Row(LISTS, "get elementAt apply", List(L::Get)),
    Row(LISTS, "set", List(L::Put)),
    Row(LISTS, "getFirst firstElement peekFirst head", List(L::End { is_last: false, removes: false })),
    Row(LISTS, "getLast lastElement peekLast last", List(L::End { is_last: true, removes: false })),
    Row(KOTLIN_LISTS, "first single", List(L::End { is_last: false, removes: false })),
    Row(KOTLIN_LISTS, "last", List(L::End { is_last: true, removes: false })),
    Row(LISTS, "poll pollFirst removeFirst take", List(L::End { is_last: false, removes: true })),
    Row(LISTS, "pop pollLast removeLast", List(L::End { is_last: true, removes: true })),
    Row("java/util/Collection java/util/Map", "clear", List(L::Clear)),
    Row("java/util/Collection java/util/Iterator java/util/Map java/util/Collections", "remove removeIf removeAll retainAll \
        replace replaceAll sort reverse shuffle addFirst offerFirst merge compute computeIfPresent", List(L::Rearrange)),
    Row(LISTS, "size length", List(L::Size)),
    Row(LISTS, "isEmpty", List(L::IsEmpty)),
    Row(LISTS, "contains", List(L::Contains)),
    Row(LISTS, "iterator listIterator", List(L::Iterate)),
    Row("java/util/Iterator", "hasNext", List(L::HasNext)),
    Row("java/util/Iterator", "next", List(L::Next)),
    Row(LISTS, "forEach foreach", List(L::ForEach)),
    Row(LISTS, "toArray", List(L::ToArray)),
    Row(LISTS, "stream parallelStream", Returns(0)),
    Row(LISTS, "map", List(L::Map)),
    Row(STREAMS, "map mapToInt mapToObj", List(L::Map)),
    Row(STREAMS, "filter", List(L::Filter)),
    Row(STREAMS, "forEach forEachOrdered", List(L::ForEach)),
    Row(STREAMS, "findFirst findAny", List(L::FindFirst)),
    Row(STREAMS, "toList boxed distinct sequential", Returns(0)),
    Row(STREAMS, "collect", List(L::Collect)),
    Row(STREAMS, "toArray", List(L::ToArray)),
    Row("java/util/stream/Collectors", "joining", List(L::NewJoiner)),
    Row("java/util/stream/Collectors", "toList toSet toUnmodifiableList", Singleton("java/util/stream/Collector")),

    // Any object
    Row("java/lang/Object java/util/Objects", "equals", Equals { ignore_case: false }),
    Row("java/lang/Object java/util/Objects", "toString", ToText),
    Row("java/lang/Object", "clone", Clone),
    Row("java/lang/Object", "getClass", ClassOf),
    Row("java/lang/Object", "hashCode wait notify notifyAll", Inert),
    Row("java/lang/String java/lang/Integer java/lang/Long java/lang/Short java/lang/Byte java/lang/Double java/lang/Float \
        java/lang/Character java/lang/Math java/math/BigInteger kotlin/text/StringsKt kotlin/text/CharsKt \
        scala/collection/StringOps$ org/apache/commons/codec/digest/DigestUtils com/google/common/primitives/Longs \
        com/google/common/primitives/Ints", "*", Pure(Mix, fold::unknown)),
];

/// A method that the table does not know is taken to write to its last array if its name starts like this...
pub const WRITING_NAMES: &str = "read next fill get doFinal digest generate process derive squeeze decrypt encrypt";
/// ...and to change none of its arguments if it starts like this.
pub const READING_NAMES: &str = "write print append log debug info warn error trace is equals compare contains update";

/// Values of static fields that the program cannot show: class, field, number.
pub const NUMBERS: &[(&str, &str, i64)] = &[
    (BIG, "ZERO", 0),
    (BIG, "ONE", 1),
    (BIG, "TWO", 2),
    (BIG, "TEN", 10),
    ("java/lang/Boolean", "FALSE", 0),
    ("java/lang/Boolean", "TRUE", 1),
    ("java/security/spec/RSAKeyGenParameterSpec", "F0", 3),
    ("java/security/spec/RSAKeyGenParameterSpec", "F4", 65537),
];

/// Classes whose code is run if it is there, since it makes calls that rules speak of.
pub const FOLLOWED_IF_GIVEN: &[&str] = &["org/apache/commons/codec/digest/DigestUtils"];

/// Libraries that are often bundled under a longer name.
pub const SHADED_PACKAGES: &[&str] = &["/org/apache/commons/", "/com/google/common/"];

pub const IMMUTABLE_TYPES: &[&str] =
    &["Ljava/lang/String;", "Ljava/lang/Integer;", "Ljava/lang/Long;", "Ljava/lang/Boolean;", "Ljava/math/BigInteger;"];

/// The argument types whose values go into the result of a pure method. Others, such as a charset, only tune it.
pub const DATA_TYPES: &str = "java/lang/String java/lang/CharSequence java/lang/Object java/lang/StringBuilder \
    java/lang/StringBuffer java/lang/Integer java/lang/Long java/lang/Short java/lang/Byte java/lang/Boolean \
    java/lang/Character java/lang/Number java/lang/Double java/lang/Float java/math/BigInteger java/lang/Iterable \
    java/util/Collection java/util/List java/util/Random java/nio/ByteBuffer java/nio/CharBuffer \
    java/io/ByteArrayOutputStream java/io/InputStream java/io/File java/nio/file/Path \
    com/google/common/hash/HashCode scala/collection/immutable/Seq";
