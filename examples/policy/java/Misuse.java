import java.security.MessageDigest;

class Misuse {
    byte[] fingerprint(byte[] data) throws Exception {
        return MessageDigest.getInstance("SHA-256").digest(data); // expect: policy/MessageDigest/unapproved
    }
}
