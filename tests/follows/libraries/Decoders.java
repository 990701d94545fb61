package libraries;

import com.google.common.hash.Hashing;
import com.google.common.io.BaseEncoding;
import java.nio.charset.StandardCharsets;
import javax.crypto.spec.SecretKeySpec;
import org.apache.commons.codec.binary.Base64;
import org.apache.commons.codec.binary.Hex;
import org.apache.commons.codec.digest.DigestUtils;

/** The Base64 and hex decoders of common libraries, on a constant and on a caller's text. */
public class Decoders {
    private static final String BASE64 = "ZXhhbXBsZS1vbmx5LWtleQ==";
    private static final String HEX = "00112233445566778899aabbccddeeff";

    public static void android(String given) {
        new SecretKeySpec(android.util.Base64.decode(BASE64, android.util.Base64.DEFAULT), "AES"); // expect: constraint
        new SecretKeySpec(android.util.Base64.decode(BASE64.getBytes(), 0), "AES"); // expect: constraint
        new SecretKeySpec(android.util.Base64.decode(given, android.util.Base64.NO_WRAP), "AES"); // unproven
    }

    public static void commonsCodec(String given) throws Exception {
        new SecretKeySpec(Base64.decodeBase64(BASE64), "AES"); // expect: constraint
        new SecretKeySpec(new Base64().decode(BASE64), "AES"); // expect: constraint
        new SecretKeySpec(Base64.decodeBase64(given), "AES"); // unproven
        new SecretKeySpec(Hex.decodeHex(HEX), "AES"); // expect: constraint
        new SecretKeySpec(Hex.decodeHex(HEX.toCharArray()), "AES"); // expect: constraint
        new SecretKeySpec(Hex.decodeHex(given), "AES"); // unproven
        new SecretKeySpec(DigestUtils.sha256(HEX), "AES"); // expect: constraint
        new SecretKeySpec(DigestUtils.sha256(Hex.decodeHex(given)), "AES"); // unproven
    }

    public static void guava(String given, byte[] secret) {
        new SecretKeySpec(BaseEncoding.base64().decode(BASE64), "AES"); // expect: constraint
        new SecretKeySpec(BaseEncoding.base16().lowerCase().decode(HEX), "AES"); // expect: constraint
        new SecretKeySpec(BaseEncoding.base64Url().omitPadding().decode(given), "AES"); // unproven
        new SecretKeySpec(Hashing.sha256().hashString(HEX, StandardCharsets.UTF_8).asBytes(), "AES"); // expect: constraint
        new SecretKeySpec(Hashing.sha256().hashBytes(secret).asBytes(), "AES"); // unproven
    }

    public static void bouncyCastle(String given) {
        new SecretKeySpec(org.bouncycastle.util.encoders.Base64.decode(BASE64), "AES"); // expect: constraint
        new SecretKeySpec(org.bouncycastle.util.encoders.Base64.decode(given), "AES"); // unproven
        new SecretKeySpec(org.bouncycastle.util.encoders.Hex.decode(HEX), "AES"); // expect: constraint
        new SecretKeySpec(org.bouncycastle.util.encoders.Hex.decodeStrict(HEX), "AES"); // expect: constraint
        new SecretKeySpec(org.bouncycastle.util.encoders.Hex.decode(given), "AES"); // unproven
    }
}
