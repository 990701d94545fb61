import org.apache.shiro.crypto.*;
import org.apache.shiro.crypto.hash.*;

public class Shiro {
    public static void main(String[] arguments) {
        new Sha256Hash("text").toHex();
        new Md5Hash("text", "salt", 2).toHex();
        new SimpleHash("SHA-384", "text").toHex();
        for (DefaultBlockCipherService service : new DefaultBlockCipherService[] {new AesCipherService(), new BlowfishCipherService()}) {
            byte[] key = service.generateNewKey().getEncoded();
            service.decrypt(service.encrypt(new byte[8], key).getBytes(), key);
        }
    }
}
