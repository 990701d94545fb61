package bouncycastle;

import common.*;
import java.util.*;
import org.bouncycastle.crypto.*;
import org.bouncycastle.crypto.engines.*;
import org.bouncycastle.crypto.modes.*;
import org.bouncycastle.crypto.paddings.*;
import org.bouncycastle.crypto.params.*;

/** IVs, nonces and the order of calls. */
public class Modes {
    public static void gcmBlockCipher(byte[] data) throws Exception {
        var cipher = GCMBlockCipher.newInstance(AESEngine.newInstance());
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/GCMBlockCipher/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/GCMBlockCipher/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/GCMBlockCipher/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/GCMBlockCipher/constant-iv predictable-iv nonce-reuse
        cipher.processBytes(data, 0, 16, data, 0); // twin: bouncycastle/GCMBlockCipher/call-order unfinished
        cipher.doFinal(data, 0);
        cipher.init(true, fresh); // expect: bouncycastle/GCMBlockCipher/nonce-reuse
        cipher.processBytes(data, 0, 16, data, 0); // expect: bouncycastle/GCMBlockCipher/unfinished
        GCMBlockCipher.newInstance(AESEngine.newInstance()).doFinal(data, 0); // expect: bouncycastle/GCMBlockCipher/call-order
    }

    public static void ccmBlockCipher(byte[] data) throws Exception {
        var cipher = new CCMBlockCipher(AESEngine.newInstance());
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/CCMBlockCipher/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/CCMBlockCipher/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/CCMBlockCipher/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/CCMBlockCipher/constant-iv predictable-iv nonce-reuse
        cipher.processBytes(data, 0, 16, data, 0); // twin: bouncycastle/CCMBlockCipher/call-order unfinished
        cipher.doFinal(data, 0);
        cipher.init(true, fresh); // expect: bouncycastle/CCMBlockCipher/nonce-reuse
        cipher.processBytes(data, 0, 16, data, 0); // expect: bouncycastle/CCMBlockCipher/unfinished
        new CCMBlockCipher(AESEngine.newInstance()).doFinal(data, 0); // expect: bouncycastle/CCMBlockCipher/call-order
    }

    public static void eaxBlockCipher(byte[] data) throws Exception {
        var cipher = new EAXBlockCipher(AESEngine.newInstance());
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/EAXBlockCipher/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/EAXBlockCipher/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/EAXBlockCipher/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/EAXBlockCipher/constant-iv predictable-iv nonce-reuse
        cipher.processBytes(data, 0, 16, data, 0); // twin: bouncycastle/EAXBlockCipher/call-order unfinished
        cipher.doFinal(data, 0);
        cipher.init(true, fresh); // expect: bouncycastle/EAXBlockCipher/nonce-reuse
        cipher.processBytes(data, 0, 16, data, 0); // expect: bouncycastle/EAXBlockCipher/unfinished
        new EAXBlockCipher(AESEngine.newInstance()).doFinal(data, 0); // expect: bouncycastle/EAXBlockCipher/call-order
    }

    public static void ocbBlockCipher(byte[] data) throws Exception {
        var cipher = new OCBBlockCipher(AESEngine.newInstance(), AESEngine.newInstance());
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/OCBBlockCipher/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/OCBBlockCipher/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/OCBBlockCipher/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/OCBBlockCipher/constant-iv predictable-iv nonce-reuse
        cipher.processBytes(data, 0, 16, data, 0); // twin: bouncycastle/OCBBlockCipher/call-order unfinished
        cipher.doFinal(data, 0);
        cipher.init(true, fresh); // expect: bouncycastle/OCBBlockCipher/nonce-reuse
        cipher.processBytes(data, 0, 16, data, 0); // expect: bouncycastle/OCBBlockCipher/unfinished
        new OCBBlockCipher(AESEngine.newInstance(), AESEngine.newInstance()).doFinal(data, 0); // expect: bouncycastle/OCBBlockCipher/call-order
    }

    public static void chaCha20Poly1305(byte[] data) throws Exception {
        var cipher = new ChaCha20Poly1305();
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/ChaCha20Poly1305/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/ChaCha20Poly1305/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/ChaCha20Poly1305/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/ChaCha20Poly1305/constant-iv predictable-iv nonce-reuse
        cipher.processBytes(data, 0, 16, data, 0); // twin: bouncycastle/ChaCha20Poly1305/call-order unfinished
        cipher.doFinal(data, 0);
        cipher.init(true, fresh); // expect: bouncycastle/ChaCha20Poly1305/nonce-reuse
        cipher.processBytes(data, 0, 16, data, 0); // expect: bouncycastle/ChaCha20Poly1305/unfinished
        new ChaCha20Poly1305().doFinal(data, 0); // expect: bouncycastle/ChaCha20Poly1305/call-order
    }

    public static void cbcBlockCipher() throws Exception {
        var cipher = CBCBlockCipher.newInstance(AESEngine.newInstance());
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/CBCBlockCipher/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/CBCBlockCipher/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/CBCBlockCipher/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/CBCBlockCipher/constant-iv predictable-iv
    }

    public static void sicBlockCipher() throws Exception {
        var cipher = new SICBlockCipher(AESEngine.newInstance());
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/SICBlockCipher/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/SICBlockCipher/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/SICBlockCipher/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/SICBlockCipher/constant-iv predictable-iv
    }

    public static void cfbBlockCipher() throws Exception {
        var cipher = new CFBBlockCipher(AESEngine.newInstance(), 128);
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/CFBBlockCipher/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/CFBBlockCipher/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/CFBBlockCipher/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/CFBBlockCipher/constant-iv predictable-iv
    }

    public static void ofbBlockCipher() throws Exception {
        var cipher = new OFBBlockCipher(AESEngine.newInstance(), 128);
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/OFBBlockCipher/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/OFBBlockCipher/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/OFBBlockCipher/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/OFBBlockCipher/constant-iv predictable-iv
    }

    public static void salsa20Engine() throws Exception {
        var cipher = new Salsa20Engine();
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/Salsa20Engine/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/Salsa20Engine/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/Salsa20Engine/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/Salsa20Engine/constant-iv predictable-iv
    }

    public static void chaCha7539Engine() throws Exception {
        var cipher = new ChaCha7539Engine();
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/ChaCha7539Engine/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/ChaCha7539Engine/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/ChaCha7539Engine/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/ChaCha7539Engine/constant-iv predictable-iv
    }

    public static void paddedBufferedBlockCipher(byte[] data) throws Exception {
        var cipher = new PaddedBufferedBlockCipher(CBCBlockCipher.newInstance(AESEngine.newInstance())); // twin: bouncycastle/PaddedBufferedBlockCipher/ecb
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/PaddedBufferedBlockCipher/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/PaddedBufferedBlockCipher/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/PaddedBufferedBlockCipher/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/PaddedBufferedBlockCipher/constant-iv predictable-iv
        cipher.processBytes(data, 0, 16, data, 0); // twin: bouncycastle/PaddedBufferedBlockCipher/call-order unfinished
        cipher.doFinal(data, 0);
        cipher.processBytes(data, 0, 16, data, 0); // expect: bouncycastle/PaddedBufferedBlockCipher/unfinished
        new PaddedBufferedBlockCipher(CBCBlockCipher.newInstance(AESEngine.newInstance())).doFinal(data, 0); // expect: bouncycastle/PaddedBufferedBlockCipher/call-order
        new PaddedBufferedBlockCipher(AESEngine.newInstance()); // expect: bouncycastle/PaddedBufferedBlockCipher/ecb
    }

    public static void bufferedBlockCipher(byte[] data) throws Exception {
        var cipher = new BufferedBlockCipher(CBCBlockCipher.newInstance(AESEngine.newInstance())); // twin: bouncycastle/BufferedBlockCipher/ecb
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/BufferedBlockCipher/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/BufferedBlockCipher/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/BufferedBlockCipher/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/BufferedBlockCipher/constant-iv predictable-iv
        cipher.processBytes(data, 0, 16, data, 0); // twin: bouncycastle/BufferedBlockCipher/call-order unfinished
        cipher.doFinal(data, 0);
        cipher.processBytes(data, 0, 16, data, 0); // expect: bouncycastle/BufferedBlockCipher/unfinished
        new BufferedBlockCipher(CBCBlockCipher.newInstance(AESEngine.newInstance())).doFinal(data, 0); // expect: bouncycastle/BufferedBlockCipher/call-order
        new BufferedBlockCipher(AESEngine.newInstance()); // expect: bouncycastle/BufferedBlockCipher/ecb
    }

    public static void defaultBufferedBlockCipher(byte[] data) throws Exception {
        var cipher = new DefaultBufferedBlockCipher(CBCBlockCipher.newInstance(AESEngine.newInstance())); // twin: bouncycastle/DefaultBufferedBlockCipher/ecb
        cipher.init(true, with(new byte[16])); // expect: bouncycastle/DefaultBufferedBlockCipher/constant-iv
        cipher.init(true, with(guessable())); // expect: bouncycastle/DefaultBufferedBlockCipher/predictable-iv
        cipher.init(false, with(new byte[16])); // twin: bouncycastle/DefaultBufferedBlockCipher/constant-iv
        ParametersWithIV fresh = with(Fresh.bytes());
        cipher.init(true, fresh); // twin: bouncycastle/DefaultBufferedBlockCipher/constant-iv predictable-iv
        cipher.processBytes(data, 0, 16, data, 0); // twin: bouncycastle/DefaultBufferedBlockCipher/call-order unfinished
        cipher.doFinal(data, 0);
        cipher.processBytes(data, 0, 16, data, 0); // expect: bouncycastle/DefaultBufferedBlockCipher/unfinished
        new DefaultBufferedBlockCipher(CBCBlockCipher.newInstance(AESEngine.newInstance())).doFinal(data, 0); // expect: bouncycastle/DefaultBufferedBlockCipher/call-order
        new DefaultBufferedBlockCipher(AESEngine.newInstance()); // expect: bouncycastle/DefaultBufferedBlockCipher/ecb
    }

    public static void aeadParameters(KeyParameter key) throws Exception {
        new AEADParameters(key, 32, Fresh.bytes()); // expect: bouncycastle/AEADParameters/tag-length
        new AEADParameters(key, 96, Fresh.bytes()); // expect: bouncycastle/AEADParameters/short-tag
        AEADParameters zero = new AEADParameters(key, 128, new byte[12]); // twin: bouncycastle/AEADParameters/tag-length short-tag
        new GCMBlockCipher(AESEngine.newInstance()).init(true, zero); // expect: bouncycastle/GCMBlockCipher/constant-iv
    }

    private static ParametersWithIV with(byte[] iv) {
        return new ParametersWithIV(new KeyParameter(Fresh.bytes()), iv);
    }

    private static byte[] guessable() {
        byte[] iv = new byte[16];
        new Random().nextBytes(iv);
        return iv;
    }
}
