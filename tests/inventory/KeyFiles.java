import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Key;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.Base64;

/** Writes a new certificate and its key into a folder, in the forms in which applications package them. */
public class KeyFiles {
    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]);
        char[] password = "password".toCharArray();
        String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        String flags = " -genkeypair -keyalg EC -groupname secp384r1 -sigalg SHA384withECDSA -dname CN=shop.example"
                + " -storepass password -storetype PKCS12 -keystore server.p12";
        String[] command = flags.split(" ");
        command[0] = keytool;
        new ProcessBuilder(command).directory(folder.toFile()).inheritIO().start().waitFor();

        KeyStore made = KeyStore.getInstance(folder.resolve("server.p12").toFile(), password);
        Certificate certificate = made.getCertificate("mykey");
        Key key = made.getKey("mykey", password);
        Files.write(folder.resolve("server.crt"), certificate.getEncoded());
        Files.writeString(folder.resolve("server.pem"),
                "Bag Attributes\r\n" + pem("PRIVATE KEY", key.getEncoded()) + pem("CERTIFICATE", certificate.getEncoded()));

        KeyStore old = KeyStore.getInstance("JKS");
        old.load(null, null);
        old.setKeyEntry("server", key, password, new Certificate[] {certificate});
        try (OutputStream out = Files.newOutputStream(folder.resolve("server.jks"))) {
            old.store(out, password);
        }
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(1024);
        Files.write(folder.resolve("old.key"), generator.generateKeyPair().getPrivate().getEncoded());
    }

    static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\r\n" + Base64.getMimeEncoder().encodeToString(der) + "\r\n-----END " + label + "-----\r\n";
    }
}
