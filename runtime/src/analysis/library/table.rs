//! What library methods do with values that are not all known; `concrete` has what they do with the others.
//!
//! A method is written with its parameter types, as in `get(int)`; a bare name is every method of that name. A row holds
//! for subtypes too, apart from constructors and names with `*`. Where two rows fit, the one for the class itself wins,
//! then the earlier.

use super::Effect::*;
use super::Flow::{Convert, Copy, Encode, Mix};
use super::{CellOp as C, FutureOp as F, ListOp as L, ReflectOp as R, Row};
use crate::concrete::View;

const STRING: &str = "java/lang/String";
const TEXTS: &str = "java/lang/String java/lang/CharSequence java/lang/StringBuilder java/lang/StringBuffer";
pub const BUILDERS: &str =
    "java/lang/StringBuilder java/lang/StringBuffer java/io/StringWriter scala/collection/mutable/StringBuilder";
const BOXES: &str =
    "java/lang/Integer java/lang/Long java/lang/Short java/lang/Byte java/lang/Boolean java/lang/Number";
const ALL_BOXES: &str = "java/lang/Integer java/lang/Long java/lang/Short java/lang/Byte java/lang/Boolean \
    java/lang/Character java/lang/Float java/lang/Double java/lang/Number";
const BIG: &str = "java/math/BigInteger";
const BUFFERS: &str = "java/nio/ByteBuffer java/nio/CharBuffer java/nio/ShortBuffer java/nio/IntBuffer \
    java/nio/LongBuffer java/nio/Buffer";
const BASE64: &str = "java/util/Base64$Decoder java/util/Base64$Encoder android/util/Base64 \
    org/apache/commons/codec/binary/Base64 org/bouncycastle/util/encoders/Base64 org/spongycastle/util/encoders/Base64 \
    sun/misc/BASE64Decoder sun/misc/BASE64Encoder kotlin/io/encoding/Base64";
const HEX: &str = "java/util/HexFormat org/apache/commons/codec/binary/Hex org/bouncycastle/util/encoders/Hex \
    org/spongycastle/util/encoders/Hex";
const XML_BINDING: &str = "javax/xml/bind/DatatypeConverter jakarta/xml/bind/DatatypeConverter";
const GUAVA_ENCODING: &str = "com/google/common/io/BaseEncoding";
/// What tells the name that it was made with.
pub const NAMED: &str = "javax/crypto/spec/SecretKeySpec java/security/Key java/security/MessageDigest javax/crypto/Cipher \
    javax/crypto/Mac java/security/Signature javax/crypto/KeyGenerator java/security/KeyPairGenerator java/security/KeyFactory \
    javax/crypto/SecretKeyFactory javax/crypto/KeyAgreement";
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
    java/util/concurrent/LinkedBlockingQueue java/util/PriorityQueue";
const LISTS: &str = "java/lang/Iterable java/util/Collection scala/collection/immutable/List scala/collection/immutable/Seq \
    scala/collection/Seq scala/collection/immutable/Vector scala/collection/SeqOps scala/collection/IterableOps \
    scala/collection/LinearSeqOps scala/collection/immutable/$colon$colon";
const STREAMS: &str = "java/util/stream/Stream java/util/stream/IntStream java/util/stream/LongStream";
const NEW_MAPS: &str = "java/util/HashMap java/util/LinkedHashMap java/util/TreeMap java/util/Hashtable java/util/EnumMap \
    java/util/concurrent/ConcurrentHashMap";
const MAPS: &str = "java/util/Map java/util/Dictionary";
const SCALA_MAPS: &str = "scala/collection/immutable/Map scala/collection/Map scala/collection/MapOps";
const KOTLIN_TEXT: &str = "kotlin/text/StringsKt";
const KOTLIN_LISTS: &str = "kotlin/collections/CollectionsKt kotlin/collections/SetsKt kotlin/collections/ArraysKt";
const KOTLIN_MAPS: &str = "kotlin/collections/MapsKt";
const PAIRS: &str = "kotlin/Pair scala/Tuple2";
const FUTURE: &str = "java/util/concurrent/CompletableFuture java/util/concurrent/CompletionStage";
const ARRAY_LIST: &str = "java/util/ArrayList";
const ORDERED_SET: &str = "java/util/LinkedHashSet";
const ORDERED_MAP: &str = "java/util/LinkedHashMap";
pub const FIXED_LIST: &str = "java/util/List";
const PAIR: &[&str] = &["first", "second"];

#[rustfmt::skip]
pub static ROWS: &[Row] = &[
    // Control
    Row("java/lang/System java/lang/Runtime", "exit halt", Halts),
    Row("java/util/Objects", "requireNonNull", Assumes),
    Row("com/google/common/base/Preconditions", "checkNotNull checkArgument checkState", Assumes),
    Row("com/google/common/base/Throwables", "propagate", Halts),
    Row("java/lang/Class", "desiredAssertionStatus()", Inert),
    Row("org/slf4j/Logger org/slf4j/LoggerFactory org/apache/commons/logging/Log org/apache/commons/logging/LogFactory \
        org/apache/log4j/Logger org/apache/logging/log4j/Logger java/util/logging/Logger android/util/Log", "*", Inert),

    // Reflection
    Row("java/lang/Class", "forName(String) forName(String,boolean,ClassLoader)", Reflect(R::ClassNamed)),
    Row("java/lang/ClassLoader", "loadClass(String)", Reflect(R::ClassNamed)),
    Row("java/lang/Class", "asSubclass(Class)", Returns(0)),
    Row("java/lang/Class", "cast(Object)", Returns(1)),
    Row("java/lang/Class", "getMethod(String,Class[]) getDeclaredMethod(String,Class[])", Reflect(R::Method)),
    Row("java/lang/Class", "getConstructor(Class[]) getDeclaredConstructor(Class[])", Reflect(R::Constructor)),
    Row("java/lang/Class java/lang/reflect/Constructor", "newInstance", Reflect(R::Instantiate)),
    Row("java/lang/reflect/Method", "invoke(Object,Object[])", Reflect(R::Invoke)),
    Row("java/lang/reflect/AccessibleObject", "setAccessible(boolean)", Reads),
    Row("java/lang/invoke/MethodType", "methodType(Class) methodType(Class,Class) methodType(Class,Class[]) methodType(Class,Class,Class[])", Reflect(R::MethodType)),
    Row("java/lang/invoke/MethodHandles$Lookup", "findStatic findVirtual findConstructor", Reflect(R::Handle)),
    Row("java/lang/invoke/MethodHandle", "invoke invokeExact", Reflect(R::InvokeHandle)),
    Row("java/lang/invoke/MethodHandle", "invokeWithArguments", Reflects),
    Row("java/lang/reflect/Field", "get* set*", Reflects),

    // Futures
    Row(FUTURE, "completedFuture(Object)", Future(F::Completed)),
    Row(FUTURE, "supplyAsync runAsync", Future(F::Start)),
    Row("java/util/concurrent/ExecutorService", "submit(Callable) submit(Runnable)", Future(F::Start)),
    Row("java/util/concurrent/Executor", "execute(Runnable)", Future(F::Start)),
    Row(FUTURE, "thenApply thenApplyAsync thenAccept thenAcceptAsync", Future(F::Apply)),
    Row(FUTURE, "thenCompose thenComposeAsync", Future(F::Compose)),
    Row(FUTURE, "thenCombine thenCombineAsync", Future(F::Combine)),
    Row(FUTURE, "toCompletableFuture()", Returns(0)),
    Row("java/util/concurrent/Future java/util/concurrent/CompletableFuture", "get join()", Future(F::Get)),

    // Kotlin and Scala
    Row("kotlin/jvm/internal/Intrinsics", "areEqual", Equals { ignore_case: false }),
    Row("kotlin/jvm/internal/Intrinsics", "stringPlus", Pure(Mix)),
    Row("kotlin/jvm/internal/Intrinsics", "check*", Assumes),
    Row("kotlin/jvm/internal/Intrinsics", "throw*", Halts),
    Row("kotlin/ResultKt kotlin/jvm/internal/InlineMarker kotlin/coroutines/jvm/internal/DebugProbesKt scala/runtime/Statics scala/Product", "*", Inert),
    Row("kotlin/coroutines/intrinsics/IntrinsicsKt", "getCOROUTINE_SUSPENDED", Singleton("kotlin/coroutines/intrinsics/CoroutineSingletons")),
    Row("kotlin/coroutines/jvm/internal/SpillingKt kotlin/jvm/internal/TypeIntrinsics", "nullOut* as* beforeCheckcast*", Returns(0)),
    // Whether it suspends or gives the result is a race with whoever resumes it.
    Row("kotlin/coroutines/SafeContinuation", "getOrThrow()", Reads),
    Row("kotlin/coroutines/jvm/internal/Boxing", "box*", Converts),
    Row("kotlin/jvm/internal/Lambda kotlin/jvm/internal/FunctionReferenceImpl kotlin/coroutines/jvm/internal/ContinuationImpl \
        kotlin/coroutines/jvm/internal/SuspendLambda kotlin/jvm/internal/Ref$ObjectRef kotlin/jvm/internal/Ref$IntRef \
        kotlin/jvm/internal/Ref$BooleanRef kotlin/jvm/internal/Ref$LongRef scala/runtime/AbstractFunction0 \
        scala/runtime/AbstractFunction1 java/lang/Record java/lang/Object", "<init>", Inert),
    Row("kotlin/io/CloseableKt kotlin/jdk7/AutoCloseableKt", "closeFinally", Forwards),
    Row("kotlin/LazyKt", "lazy", Cell(C::Deferred("kotlin/Lazy"))),
    Row("kotlin/Lazy", "getValue", Cell(C::Get)),
    Row("kotlin/TuplesKt", "to", Keeps("kotlin/Pair", PAIR)),
    Row("scala/Predef$ArrowAssoc$", "$minus$greater$extension", Keeps("scala/Tuple2", PAIR)),
    Row("scala/runtime/BoxesRunTime", "boxTo* unboxTo*", Converts),
    Row("scala/runtime/BoxesRunTime", "equals", Equals { ignore_case: false }),
    Row("scala/runtime/ScalaRunTime$ scala/Predef$", "wrap* genericWrapArray augmentString ArrowAssoc identity locally \
        refArrayOps byteArrayOps charArrayOps intArrayOps", Returns(0)),
    Row("scala/Predef$", "int2Integer Integer2int", Converts),
    Row("scala/Predef$", "require assert assume", Assumes),
    Row("scala/runtime/ObjectRef scala/runtime/IntRef scala/runtime/BooleanRef scala/runtime/LongRef", "create", Keeps("scala/runtime/ObjectRef", &["elem"])),
    Row("scala/collection/StringOps$", "toInt$extension toLong$extension", Pure(Encode)),
    Row("scala/Array$", "apply", ScalaArray),

    // Groovy
    Row("org/codehaus/groovy/runtime/ScriptBytecodeAdapter", "compareEqual", Equals { ignore_case: false }),
    Row("org/codehaus/groovy/runtime/typehandling/DefaultTypeTransformation", "box booleanUnbox charUnbox byteUnbox shortUnbox intUnbox longUnbox", Converts),
    Row("org/codehaus/groovy/runtime/EncodingGroovyMethods", "decodeBase64", Pure(Encode)),
    Row("org/codehaus/groovy/runtime/EncodingGroovyMethods", "decodeHex", Pure(Encode)),

    // Text
    Row(STRING, "<init>", Pure(Copy)),
    Row(STRING, "getBytes() getBytes(String) getBytes(Charset)", Pure(Convert)),
    Row(STRING, "toCharArray", Pure(Convert)),
    Row(STRING, "valueOf copyValueOf", ToText),
    Row(STRING, "toString() intern()", Returns(0)),
    Row(STRING, "equals(Object)", Equals { ignore_case: false }),
    Row(STRING, "equalsIgnoreCase(String)", Equals { ignore_case: true }),
    Row(STRING, "toUpperCase", Pure(Encode)),
    Row(STRING, "toLowerCase", Pure(Encode)),
    Row(STRING, "trim strip", Pure(Encode)),
    Row(STRING, "concat", Pure(Mix)),
    Row(STRING, "replace", Pure(Mix)),
    Row(STRING, "replaceAll", Pure(Mix)),
    Row(STRING, "replaceFirst", Pure(Mix)),
    Row(STRING, "split", Pure(Mix)),
    Row(STRING, "format formatted", Pure(Mix)),
    Row(STRING, "join", Pure(Mix)),
    Row(STRING, "repeat", Pure(Mix)),
    Row(STRING, "startsWith", Pure(Mix)),
    Row(STRING, "endsWith", Pure(Mix)),
    Row(STRING, "contains", Pure(Mix)),
    Row(STRING, "matches", Pure(Mix)),
    Row(STRING, "hashCode", Pure(Mix)),
    Row(TEXTS, "getChars(int,int,char[],int)", Fills(3)),
    Row(STRING, "getBytes(int,int,byte[],int)", Fills(3)),
    Row(TEXTS, "substring subSequence", Pure(Mix)),
    Row(TEXTS, "charAt codePointAt", Pure(Mix)),
    Row(TEXTS, "length", Pure(Mix)),
    Row(TEXTS, "isEmpty isBlank", Pure(Mix)),
    Row(TEXTS, "indexOf", Pure(Mix)),
    Row(TEXTS, "lastIndexOf", Pure(Mix)),
    Row(BUILDERS, "<init>", Begin),
    Row(BUILDERS, "append write", Append),
    Row(BUILDERS, "insert delete deleteCharAt replace reverse setLength setCharAt appendCodePoint", Edit),
    Row(KOTLIN_TEXT, "append appendLine appendln clear", Edit),
    Row("java/util/StringJoiner", "add(CharSequence)", List(L::Add)),
    Row("java/util/StringJoiner", "toString()", List(L::Join)),
    Row("java/text/Normalizer", "normalize", Pure(Encode)),
    Row("java/text/MessageFormat", "format(String,Object[])", Pure(Mix)),
    Row("java/io/StringReader", "<init>(String)", Keeps("", &["buffer"])),
    Row("java/lang/Character", "digit getNumericValue", Pure(Encode)),
    Row("java/lang/Character", "forDigit", Pure(Encode)),
    Row("java/lang/Character", "toUpperCase", Pure(Encode)),
    Row("java/lang/Character", "toLowerCase", Pure(Encode)),
    Row(KOTLIN_TEXT, "encodeToByteArray", Pure(Convert)),
    Row(KOTLIN_TEXT, "replace replace$default", Pure(Mix)),
    Row(KOTLIN_TEXT, "startsWith startsWith$default", Pure(Mix)),
    Row(KOTLIN_TEXT, "trim", Pure(Encode)),
    Row(KOTLIN_TEXT, "isBlank", Pure(Mix)),
    Row(KOTLIN_TEXT, "repeat", Pure(Mix)),
    Row("org/bouncycastle/util/Strings org/apache/commons/codec/binary/StringUtils", "toByteArray toUTF8ByteArray getBytes*", Pure(Convert)),
    Row("org/bouncycastle/util/Strings", "toUpperCase", Pure(Encode)),
    Row("org/bouncycastle/util/Strings", "toLowerCase", Pure(Encode)),
    Row("java/nio/charset/Charset", "encode", Pure(Convert)),

    // Numbers
    Row(ALL_BOXES, "valueOf(boolean) valueOf(char) valueOf(byte) valueOf(short) valueOf(int) valueOf(long) valueOf(float) valueOf(double) \
        booleanValue() charValue() byteValue() shortValue() intValue() longValue() floatValue() doubleValue()", Converts),
    Row(ALL_BOXES, "<init>(boolean) <init>(char) <init>(byte) <init>(short) <init>(int) <init>(long)", Converts),
    Row(BOXES, "<init> valueOf parseInt parseLong parseShort parseByte parseBoolean parseUnsignedInt decode", Pure(Copy)),
    Row(BOXES, "equals(Object)", Equals { ignore_case: false }),
    Row(BOXES, "toString", Pure(Encode)),
    Row(BOXES, "toHexString", Pure(Encode)),
    Row("java/lang/Integer java/lang/Long", "getInteger getLong", Setting),
    Row("java/lang/Boolean", "getBoolean", Setting),
    Row("java/lang/Math java/lang/Integer java/lang/Long", "min", Pure(Mix)),
    Row("java/lang/Math java/lang/Integer java/lang/Long", "max", Pure(Mix)),
    Row("java/lang/Math", "abs", Pure(Mix)),
    Row("java/lang/Math java/lang/Integer java/lang/Long java/math/BigInteger", "add addExact sum", Pure(Mix)),
    Row("java/lang/Math java/math/BigInteger", "subtract subtractExact", Pure(Mix)),
    Row("java/lang/Math java/math/BigInteger", "multiply multiplyExact", Pure(Mix)),
    Row(BIG, "<init> valueOf", Pure(Mix)),
    Row(BIG, "byteValue shortValue intValue longValue intValueExact longValueExact", Pure(Copy)),
    Row(BIG, "divide", Pure(Mix)),
    Row(BIG, "shiftLeft", Pure(Mix)),
    Row(BIG, "pow", Pure(Mix)),
    Row(BIG, "bitLength", Pure(Mix)),
    Row(BIG, "toString", Pure(Encode)),
    Row(BIG, "toByteArray", Pure(Encode)),

    // Bytes
    Row("java/lang/System", "arraycopy", ArrayCopy),
    Row("java/util/Arrays org/bouncycastle/util/Arrays", "copyOf copyOfRange", Pure(Copy)),
    Row("kotlin/collections/ArraysKt", "copyOfRange", Pure(Copy)),
    Row("org/bouncycastle/util/Arrays", "clone", Clone),
    Row("org/bouncycastle/util/Arrays kotlin/collections/ArraysKt com/google/common/primitives/Bytes", "concatenate plus concat", Pure(Mix)),
    Row("java/util/Arrays org/bouncycastle/util/Arrays kotlin/collections/ArraysKt", "fill fill$default", Fill),
    Row("java/util/Arrays", "sort setAll", Scrambles),
    Row("java/util/Arrays", "equals toString hashCode deepToString deepEquals binarySearch compare mismatch", Inert),
    Row("java/util/Base64$Decoder java/util/Base64$Encoder", "decode(byte[],byte[]) encode(byte[],byte[])", Fills(2)),
    Row(BASE64, "decode decodeBase64 decodeBuffer decode$default", Pure(Encode)),
    Row(BASE64, "encode encodeTo* encodeBase64* encodeBuffer encode$default toBase64String", Pure(Encode)),
    Row(HEX, "parseHex decodeHex decode decodeStrict", Pure(Encode)),
    Row(HEX, "formatHex encode* toHexString", Pure(Encode)),
    Row(XML_BINDING, "parseBase64Binary", Pure(Encode)),
    Row(XML_BINDING, "parseHexBinary", Pure(Encode)),
    Row(XML_BINDING, "printBase64Binary printHexBinary", Pure(Encode)),
    Row(GUAVA_ENCODING, "decode encode", Pure(Encode)),
    Row("org/apache/commons/codec/binary/Base32 kotlin/text/HexExtensionsKt", "decode encode* hexToByteArray*", Pure(Encode)),
    Row("com/google/common/hash/HashFunction com/google/common/hash/HashCode", "hash* as* toString", Pure(Mix)),
    Row("com/google/common/io/BaseEncoding com/google/common/hash/Hashing java/util/Base64 java/util/HexFormat java/util/Base64$Encoder", "*", Inert),
    Row("java/io/ByteArrayOutputStream", "<init>", Begin),
    Row("java/io/ByteArrayOutputStream", "write writeBytes", Append),
    Row("java/io/ByteArrayOutputStream", "toByteArray toString", Pure(Copy)),
    Row("java/io/ByteArrayOutputStream", "reset", Reset),
    Row("java/io/ByteArrayOutputStream", "close flush size", Inert),
    Row(KOTLIN_LISTS, "toByteArray toCharArray joinToString$default", Pure(Mix)),
    Row(NAMED, "getAlgorithm()", Algorithm),
    Row(BUFFERS, "allocate allocateDirect", Allocate),
    Row(BUFFERS, "wrap", Wrap),
    Row(BUFFERS, "put*", Put),
    Row(BUFFERS, "get*", Take),
    Row(BUFFERS, "array", Backing),
    Row(BUFFERS, "position() limit() order() remaining hasRemaining capacity hasArray arrayOffset isDirect isReadOnly", Inert),
    Row(BUFFERS, "flip rewind clear order mark reset slice duplicate compact position limit asReadOnlyBuffer asCharBuffer \
        asShortBuffer asIntBuffer asLongBuffer", Moves),
    Row("java/io/ByteArrayInputStream", "<init>", Keeps("", &["buffer"])),
    Row("java/io/ByteArrayInputStream", "read* close", Forwards),
    Row(DECORATORS, "<init>", Decorates),
    Row(DECORATORS, "write* print* format append read* close flush finish", Forwards),

    // What only reads its arguments
    Row("java/io/OutputStream java/io/Writer java/io/DataOutput java/io/RandomAccessFile java/io/PrintStream java/io/PrintWriter \
        java/io/ObjectOutput", "write writeBytes writeChars writeUTF writeObject print println printf format append", Consumes),
    Row("java/nio/file/Files", "write writeString", Reads),
    Row("java/util/zip/Checksum", "update", Consumes),
    Row("java/util/Objects", "hash hashCode deepEquals", Inert),
    Row("java/lang/Comparable", "compareTo", Reads),
    Row("java/util/regex/Pattern", "matcher matches split pattern", Reads),
    Row("java/util/Collection", "containsAll indexOf lastIndexOf", Reads),
    Row("java/util/Collections", "min max frequency disjoint binarySearch", Reads),
    Row("android/text/TextUtils", "isEmpty equals", Inert),

    // Settings
    Row("java/lang/System java/security/Security java/util/Properties", "getProperty getenv", Setting),
    Row("java/lang/System java/security/Security", "setProperty(String,String)", SetsSetting),
    Row("java/util/Properties", "load", LoadsProperties),
    Row("java/util/Properties", "setProperty(String,String)", List(L::Put)),
    Row("java/lang/Class java/lang/ClassLoader", "getResourceAsStream getSystemResourceAsStream getResource", OpensResource),
    Row("java/net/URL", "openStream", Returns(0)),
    Row("java/util/ResourceBundle", "getBundle", OpensBundle),
    Row("java/util/ResourceBundle", "getString", Setting),
    Row("java/util/prefs/Preferences android/content/SharedPreferences android/os/Bundle org/apache/hadoop/conf/Configuration \
        org/apache/spark/SparkConf org/springframework/core/env/PropertyResolver org/springframework/core/env/Environment \
        org/apache/commons/configuration/Configuration org/apache/commons/configuration2/ImmutableConfiguration",
        "get getString getInt getLong getBoolean getTrimmed getProperty getRaw", Setting),

    // Holders of one value
    Row("java/util/OptionalInt", "of empty", Cell(C::Make("java/util/OptionalInt"))),
    Row("java/util/OptionalLong", "of empty", Cell(C::Make("java/util/OptionalLong"))),
    Row("java/util/Optional scala/Option$ scala/Some$ com/google/common/base/Optional",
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
    Row("java/util/function/Function java/util/function/UnaryOperator", "identity()", Composes),
    Row("java/util/function/Function java/util/function/Consumer", "andThen compose", Composes),
    Row("java/util/function/Function java/util/function/Consumer", "apply accept", Cell(C::Apply)),
    Row("java/util/Objects", "requireNonNullElse(Object,Object)", Cell(C::OrElse)),
    Row("java/util/Objects", "isNull", Cell(C::IsPresent(false))),
    Row("java/util/Objects", "nonNull", Cell(C::IsPresent(true))),
    Row("java/security/AccessController", "doPrivileged", Cell(C::Run)),
    Row(PAIRS, "<init>", Keeps("", PAIR)),
    Row(PAIRS, "getFirst component1 _1", Kept("first")),
    Row(PAIRS, "getSecond component2 _2", Kept("second")),
    Row("java/util/Map", "entry(Object,Object)", Keeps("java/util/Map$Entry", &["first", "content"])),
    Row("java/util/Map$Entry", "getKey()", Kept("first")),
    Row("java/util/Map$Entry", "getValue()", Kept("content")),
    Row("java/lang/Enum", "<init>", Keeps("", &["name", "ordinal"])),
    Row("java/lang/Enum", "name", Kept("name")),
    Row("java/lang/Enum", "ordinal", Kept("ordinal")),
    Row("java/lang/Enum", "valueOf", EnumByName),

    // Maps
    Row(NEW_MAPS, "<init>", List(L::NewMap(""))),
    Row("java/util/Map", "of ofEntries", List(L::MapOf("java/util/Map"))),
    Row("java/util/Map", "copyOf(Map)", List(L::NewMap("java/util/Map"))),
    Row("java/util/Collections", "singletonMap emptyMap", List(L::MapOf("java/util/Map"))),
    Row("com/google/common/collect/ImmutableMap", "of", List(L::MapOf("java/util/Map"))),
    Row("scala/collection/immutable/Map$", "apply", List(L::MapOf("scala/collection/Map"))),
    Row(KOTLIN_MAPS, "mapOf mutableMapOf linkedMapOf emptyMap", List(L::MapOf(ORDERED_MAP))),
    Row(KOTLIN_MAPS, "hashMapOf", List(L::MapOf("java/util/HashMap"))),
    Row(MAPS, "put(Object,Object)", List(L::Put)),
    Row(MAPS, "putIfAbsent(Object,Object)", List(L::PutIfAbsent)),
    Row(MAPS, "computeIfAbsent(Object,Function)", List(L::ComputeIfAbsent)),
    Row(MAPS, "putAll(Map)", List(L::PutAll)),
    Row(MAPS, "remove(Object)", List(L::RemoveKey)),
    Row(MAPS, "get(Object)", List(L::Get)),
    Row(SCALA_MAPS, "apply(Object)", List(L::Get)),
    Row(KOTLIN_MAPS, "getValue(Map,Object)", List(L::Get)),
    Row(MAPS, "getOrDefault(Object,Object)", Setting),
    Row(MAPS, "containsKey(Object)", List(L::ContainsKey)),
    Row(MAPS, "keySet()", List(L::View(View::Keys))),
    Row(MAPS, "values()", List(L::View(View::Values))),
    Row(MAPS, "entrySet()", List(L::View(View::Entries))),
    Row(MAPS, "forEach(BiConsumer)", List(L::ForEachEntry)),
    Row(MAPS, "isEmpty()", List(L::MapIsEmpty)),
    Row(MAPS, "clear()", List(L::ClearMap)),
    Row(MAPS, "size() containsValue(Object)", Inert),

    // Lists and sets
    Row(NEW_LISTS, "<init>", List(L::New(""))),
    Row("java/util/List com/google/common/collect/ImmutableList", "of", List(L::Of(FIXED_LIST))),
    Row("java/util/Set com/google/common/collect/ImmutableSet", "of", List(L::Of("java/util/Set"))),
    Row("java/util/Collections", "singletonList emptyList", List(L::Of(FIXED_LIST))),
    Row("java/util/Collections", "singleton emptySet", List(L::Of("java/util/Set"))),
    Row("java/util/List com/google/common/collect/ImmutableList", "copyOf", List(L::New(FIXED_LIST))),
    Row("java/util/Set com/google/common/collect/ImmutableSet", "copyOf", List(L::New("java/util/Set"))),
    Row("com/google/common/collect/Lists", "newArrayList", List(L::New(ARRAY_LIST))),
    Row("com/google/common/collect/Sets", "newHashSet", List(L::New("java/util/HashSet"))),
    Row("java/util/Arrays", "asList(Object[])", List(L::View(View::Array))),
    Row("java/util/Collections", "unmodifiable*", List(L::View(View::ReadOnly))),
    Row("java/util/Collections", "synchronized*", List(L::View(View::Synchronized))),
    Row(KOTLIN_LISTS, "listOf emptyList", List(L::Of(FIXED_LIST))),
    Row(KOTLIN_LISTS, "setOf emptySet", List(L::Of(ORDERED_SET))),
    Row(KOTLIN_LISTS, "mutableListOf arrayListOf toList(Iterable) toList(Object[]) toMutableList(Collection) toMutableList(Object[])", List(L::New(ARRAY_LIST))),
    Row(KOTLIN_LISTS, "mutableSetOf toSet(Iterable) toSet(Object[])", List(L::New(ORDERED_SET))),
    Row(KOTLIN_LISTS, "hashSetOf", List(L::New("java/util/HashSet"))),
    Row("scala/collection/immutable/List$ scala/collection/immutable/Seq$ scala/collection/immutable/Vector$", "apply", List(L::New(ARRAY_LIST))),
    Row("scala/collection/immutable/$colon$colon", "<init>", List(L::Prepend)),
    Row("java/util/Collection", "add(Object) addLast(Object) addElement(Object) offer(Object) offerLast(Object)", List(L::Add)),
    Row("java/util/Collection java/util/Collections", "addAll(Collection) addAll(Collection,Object[])", List(L::AddAll)),
    Row(LISTS, "get(int) elementAt(int) apply(int)", List(L::At)),
    Row("java/util/List", "set(int,Object)", List(L::Set)),
    Row("java/util/Stack", "peek()", List(L::End { is_last: true })),
    Row("java/util/Stack", "pop()", List(L::Take { is_last: true })),
    Row(LISTS, "getFirst() firstElement() peek() peekFirst() element() head()", List(L::End { is_last: false })),
    Row(LISTS, "getLast() lastElement() peekLast() last()", List(L::End { is_last: true })),
    Row(KOTLIN_LISTS, "first(List) first(Iterable) first(Object[]) single(List) firstOrNull(List)", List(L::End { is_last: false })),
    Row(KOTLIN_LISTS, "last(List) last(Object[])", List(L::End { is_last: true })),
    Row("java/util/Collection", "poll() pollFirst() removeFirst() take() pop()", List(L::Take { is_last: false })),
    Row("java/util/Collection", "pollLast() removeLast()", List(L::Take { is_last: true })),
    Row("java/util/List java/util/Collections", "sort reverse shuffle swap rotate", List(L::Permute)),
    Row("java/util/Collection", "clear()", List(L::Clear)),
    Row("java/util/Collection java/util/Iterator java/util/Map java/util/Collections", "add addAll remove removeIf removeAll retainAll \
        replace replaceAll push addFirst offerFirst merge compute computeIfPresent", List(L::Rearrange)),
    Row(LISTS, "size() length()", List(L::Size)),
    Row(LISTS, "isEmpty()", List(L::IsEmpty)),
    Row(LISTS, "contains(Object)", List(L::Contains)),
    Row(LISTS, "iterator() listIterator()", List(L::Iterate)),
    Row("java/util/Iterator", "hasNext()", List(L::HasNext)),
    Row("java/util/Iterator", "next()", List(L::Next)),
    Row(LISTS, "forEach(Consumer) foreach(Function1)", List(L::ForEach)),
    Row("java/util/Collection", "toArray", List(L::ToArray)),
    Row(LISTS, "map(Function1)", List(L::Map)),

    // Streams
    Row("java/util/Collection java/util/Arrays", "stream() parallelStream() stream(Object[]) stream(int[]) stream(long[])", Streams),
    Row("java/util/stream/Stream", "of(Object[])", Streams),
    Row(STREAMS, "map mapToInt mapToLong mapToObj filter boxed() sorted distinct()", Composes),
    Row(STREAMS, "sequential()", Returns(0)),
    Row(STREAMS, "forEach forEachOrdered", List(L::ForEach)),
    Row(STREAMS, "findFirst() findAny()", List(L::FindFirst)),
    Row(STREAMS, "toList()", List(L::ToList)),
    Row(STREAMS, "collect(Collector)", List(L::Collect)),
    Row(STREAMS, "toArray", List(L::ToArray)),

    // Any object
    Row("java/lang/Object java/util/Objects", "equals(Object) equals(Object,Object)", Equals { ignore_case: false }),
    Row("java/lang/Object java/util/Objects", "toString", ToText),
    Row("java/lang/Object", "clone()", Clone),
    Row("java/lang/Object", "getClass()", ClassOf),
    Row("java/lang/Object", "hashCode() wait notify() notifyAll()", Inert),
    Row("java/lang/String java/lang/Integer java/lang/Long java/lang/Short java/lang/Byte java/lang/Double java/lang/Float \
        java/lang/Character java/lang/Math java/math/BigInteger kotlin/text/StringsKt kotlin/text/CharsKt \
        scala/collection/StringOps$ org/apache/commons/codec/digest/DigestUtils com/google/common/primitives/Longs \
        com/google/common/primitives/Ints", "*", Pure(Mix)),
];

/// A ruled call, or a call into one of the packages below, is taken to write to its last array or buffer if its name
/// starts like this, and else to none.
pub const WRITING_NAMES: &str =
    "read next fill get doFinal digest generate process derive squeeze decrypt encrypt sign";
pub const CRYPTOGRAPHIC_PACKAGES: &[&str] = &["java/security/", "javax/crypto/", "javax/security/", "javax/net/ssl/"];

/// Where a call can learn about the world, so that constant arguments do not decide its result.
pub const OUTSIDE_PACKAGES: &[&str] = &[
    "java/io/File",
    "java/nio/file/",
    "java/nio/channels/",
    "java/net/",
    "java/sql/",
    "java/security/",
    "javax/",
    "java/lang/System",
    "java/lang/Runtime",
    "java/lang/Process",
    "java/lang/Thread",
    "java/lang/ClassLoader",
    "java/lang/management/",
    "java/lang/reflect/",
    "java/util/prefs/",
    "java/util/ServiceLoader",
    "java/util/ResourceBundle",
    "android/app/",
    "android/content/",
    "android/os/",
    "android/provider/",
];

/// Types behind which a caller may have an object whose code or content is known.
pub const ABSTRACTIONS: &[&str] = &["java/util/", "java/io/InputStream", "kotlin/jvm/functions/", "scala/Function"];

/// What library objects hold that tunes their work, and is no data that a result comes from.
pub const TUNING_FIELDS: &[&str] = &[
    "name",
    "ordinal",
    "made by",
    "offset",
    "capacity",
    "is read-only",
    "delimiter",
    "is upper",
    "comparator",
    "pattern",
];

/// Values of static fields that the interpreter does not know: class, field, number.
pub const BIG_NUMBERS: &[(&str, &str, i64)] = &[
    ("java/security/spec/RSAKeyGenParameterSpec", "F0", 3),
    ("java/security/spec/RSAKeyGenParameterSpec", "F4", 65537),
];

/// Classes whose code is run if it is there, since it makes calls that rules speak of.
pub const FOLLOWED_IF_GIVEN: &[&str] = &["org/apache/commons/codec/digest/DigestUtils"];

/// Libraries that are often bundled under a longer name.
pub const SHADED_PACKAGES: &[&str] = &["/org/apache/commons/", "/com/google/common/"];

pub const IMMUTABLE_TYPES: &str = "java/lang/String java/lang/Integer java/lang/Long java/lang/Boolean java/lang/Character \
    java/lang/Byte java/lang/Short java/lang/Class java/math/BigInteger java/nio/charset/Charset java/util/Locale \
    java/util/regex/Pattern java/util/Base64$Decoder java/util/Base64$Encoder java/util/HexFormat";

/// The argument types whose values go into the result of a pure method. Others, such as a charset, only tune it.
pub const DATA_TYPES: &str = "java/lang/String java/lang/CharSequence java/lang/Object java/lang/StringBuilder \
    java/lang/StringBuffer java/lang/Integer java/lang/Long java/lang/Short java/lang/Byte java/lang/Boolean \
    java/lang/Character java/lang/Number java/lang/Double java/lang/Float java/math/BigInteger java/lang/Iterable \
    java/util/Collection java/util/List java/util/Random java/nio/ByteBuffer java/nio/CharBuffer \
    java/io/ByteArrayOutputStream java/io/InputStream java/io/File java/nio/file/Path \
    com/google/common/hash/HashCode scala/collection/immutable/Seq";
