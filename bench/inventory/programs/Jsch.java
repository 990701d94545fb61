import com.jcraft.jsch.*;
import java.io.ByteArrayOutputStream;

public class Jsch {
    public static void main(String[] arguments) throws Exception {
        JSch jsch = new JSch();
        for (KeyPair pair : new KeyPair[] {KeyPair.genKeyPair(jsch, KeyPair.RSA, 2048), KeyPair.genKeyPair(jsch, KeyPair.ECDSA, 256)}) {
            pair.getFingerPrint();
            pair.getSignature(new byte[8]);
            pair.writePrivateKey(new ByteArrayOutputStream(), new byte[8]);
        }
    }
}
