import java.security.MessageDigest;

class Correct {
    byte[] fingerprint(byte[] data) throws Exception {
        return MessageDigest.getInstance("SHA-384").digest(data);
    }
}
