import java.io.ByteArrayOutputStream;

interface Top { int SHARED = Integer.parseInt("1"); default void chosen() {} void open(); }
interface Middle extends Top { default void chosen() {} boolean equals(Object other); }
abstract class Base implements Top { int own; void inherited() {} }
abstract class Leaf extends Base implements Middle {}
abstract class Stream extends ByteArrayOutputStream implements Top {}
final class Closed {}

// The test deletes these two.
class Lost {}
interface LostInterface {}

class Orphan extends Lost {}
class HalfKnown extends Exception implements LostInterface {}

class User {
    Object use(Leaf leaf) { leaf.own = 1; return (Runnable) leaf::inherited; }
}
