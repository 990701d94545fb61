import com.google.common.hash.*;

public class Guava {
    @SuppressWarnings("deprecation")
    public static void main(String[] arguments) {
        byte[] key = new byte[32];
        HashFunction[] functions = {
            Hashing.md5(), Hashing.sha1(), Hashing.sha256(), Hashing.sha512(), Hashing.hmacSha1(key), Hashing.hmacSha256(key),
        };
        for (HashFunction function : functions) {
            function.hashInt(1);
        }
    }
}
