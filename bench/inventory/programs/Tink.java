import com.google.crypto.tink.*;
import com.google.crypto.tink.config.TinkConfig;

public class Tink {
    public static void main(String[] arguments) throws Exception {
        TinkConfig.register();
        byte[] text = new byte[8];
        for (String template : new String[] {"AES256_GCM", "AES128_EAX", "AES128_CTR_HMAC_SHA256"}) {
            Aead aead = keys(template).getPrimitive(Aead.class);
            aead.decrypt(aead.encrypt(text, text), text);
        }
        keys("HMAC_SHA512_256BITTAG").getPrimitive(Mac.class).computeMac(text);
        keys("ECDSA_P256").getPrimitive(PublicKeySign.class).sign(text);
        keys("ED25519").getPrimitive(PublicKeySign.class).sign(text);
        keys("ECIES_P256_HKDF_HMAC_SHA256_AES128_GCM").getPublicKeysetHandle().getPrimitive(HybridEncrypt.class).encrypt(text, text);
    }

    static KeysetHandle keys(String template) throws Exception {
        return KeysetHandle.generateNew(KeyTemplates.get(template));
    }
}
