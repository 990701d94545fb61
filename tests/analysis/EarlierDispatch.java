package analysis;

import java.security.Key;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.crypto.spec.IvParameterSpec;

/** Which implementation gets a value is a guess, also if an earlier call on the same receiver has made that guess. */
public class EarlierDispatch {
    interface Engine {
        byte[] encrypt(Key key, byte[] iv, byte[] block) throws Exception;
    }

    static class Platform implements Engine {
        public byte[] encrypt(Key key, byte[] iv, byte[] block) throws Exception {
            Cipher cipher = Cipher.getInstance("AES/CBC/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(iv));
            return cipher.doFinal(block);
        }
    }

    static class Own implements Engine {
        public byte[] encrypt(Key key, byte[] iv, byte[] block) {
            return block;
        }
    }

    static class Only {
        byte[] encrypt(Key key, byte[] iv, byte[] block) throws Exception {
            Cipher cipher = Cipher.getInstance("AES/CBC/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(iv)); // expect: constraint
            return cipher.doFinal(block);
        }
    }

    private final Engine engine;

    public EarlierDispatch(Engine engine) {
        this.engine = engine;
    }

    byte[] mac(Key key, byte[] block) throws Exception {
        byte[] first = engine.encrypt(key, new SecureRandom().generateSeed(16), block);
        return engine.encrypt(key, new byte[16], first);
    }

    public static byte[] good(EarlierDispatch scheme, byte[] block) throws Exception {
        return scheme.mac(KeyGenerator.getInstance("AES").generateKey(), block);
    }

    public static byte[] bad(Only engine, Key key, byte[] block) throws Exception {
        return engine.encrypt(key, new byte[16], block);
    }
}
