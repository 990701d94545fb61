// Reflection and method handles are followed where the class and the name are known.
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.security.MessageDigest;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

public class Reflection {
    public static class Hashes {
        public Object named(String name) throws Exception {
            return MessageDigest.getInstance(name); // expect: constraint
        }
    }

    static class Kept {
        private static final Method FACTORY = find();

        private static Method find() {
            try {
                return Class.forName("javax.crypto.KeyGenerator").getMethod("getInstance", String.class);
            } catch (ReflectiveOperationException missing) {
                throw new IllegalStateException(missing);
            }
        }

        static Object bad() throws Exception {
            return FACTORY.invoke(null, "DES"); // expect: constraint
        }

        static Object good() throws Exception {
            return FACTORY.invoke(null, "AES");
        }
    }

    static Object badByName() throws Exception {
        Method factory = Class.forName("java.security.MessageDigest").getMethod("getInstance", String.class);
        return factory.invoke(null, "MD5"); // expect: constraint
    }

    static Object goodByName() throws Exception {
        return Class.forName("java.security.MessageDigest").getMethod("getInstance", String.class).invoke(null, "SHA-256");
    }

    static Object open(String name) throws Exception {
        return Cipher.class.getMethod("getInstance", String.class).invoke(null, name); // expect-unproven: caller
    }

    static Object badConstructor() throws Exception {
        var constructor = SecretKeySpec.class.getConstructor(byte[].class, String.class);
        return constructor.newInstance("sixteen letters!".getBytes(), "AES"); // expect: constraint
    }

    static Object badOwnMethod() throws Exception {
        return Hashes.class.getMethod("named", String.class).invoke(new Hashes(), "MD2");
    }

    static Object badHandle() throws Throwable {
        var handle = MethodHandles.lookup().findStatic(Cipher.class, "getInstance", MethodType.methodType(Cipher.class, String.class));
        return (Cipher) handle.invokeExact("RC4"); // expect: constraint
    }

    static Object goodHandle() throws Throwable {
        var handle = MethodHandles.lookup().findStatic(Cipher.class, "getInstance", MethodType.methodType(Cipher.class, String.class));
        return (Cipher) handle.invokeExact("AES/GCM/NoPadding");
    }
}
