import org.apache.commons.codec.digest.*;

public class Codec {
    public static void main(String[] arguments) {
        DigestUtils.md5Hex("text");
        DigestUtils.sha1Hex("text");
        DigestUtils.sha256Hex("text");
        DigestUtils.sha3_512Hex("text");
        new DigestUtils(MessageDigestAlgorithms.SHA_224).digestAsHex("text");
        new HmacUtils(HmacAlgorithms.HMAC_SHA_256, "key").hmacHex("text");
        new HmacUtils("HmacSHA512", "key").hmacHex("text");
        Crypt.crypt("password");
        Md5Crypt.apr1Crypt("password");
    }
}
