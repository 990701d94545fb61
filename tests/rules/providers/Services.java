import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.Security;
import java.security.spec.ECGenParameterSpec;
import java.util.TreeSet;
import javax.crypto.Cipher;
import org.bouncycastle.jce.provider.BouncyCastleProvider;

/**
 * Asks the real providers. With no argument it lists the JDK's services as "type name standard-name". With arguments
 * "type:name" it prints those that neither the JDK nor Bouncy Castle serves.
 */
public class Services {
    public static void main(String[] arguments) {
        if (arguments.length == 0) {
            list().forEach(System.out::println);
            return;
        }
        Security.addProvider(new BouncyCastleProvider());
        for (String argument : arguments) {
            String[] parts = argument.split(":", 2);
            if (!isServed(parts[0], parts[1])) {
                System.out.println(argument);
            }
        }
    }

    private static TreeSet<String> list() {
        TreeSet<String> lines = new TreeSet<>();
        for (Provider provider : Security.getProviders()) {
            for (Provider.Service service : provider.getServices()) {
                lines.add(service.getType() + "\t" + service.getAlgorithm() + "\t" + service.getAlgorithm());
            }
            for (String key : provider.stringPropertyNames()) {
                if (key.startsWith("Alg.Alias.")) {
                    String[] parts = key.substring("Alg.Alias.".length()).split("\\.", 2);
                    lines.add(parts[0] + "\t" + parts[1] + "\t" + provider.getProperty(key));
                }
            }
        }
        return lines;
    }

    private static boolean isServed(String type, String name) {
        for (Provider provider : Security.getProviders()) {
            try {
                instantiate(provider, type, name);
                return true;
            } catch (GeneralSecurityException e) {
                // The next provider may serve it.
            }
        }
        return false;
    }

    private static void instantiate(Provider provider, String type, String name) throws GeneralSecurityException {
        switch (type) {
            case "Cipher" -> Cipher.getInstance(name, provider);
            case "Curve" -> java.security.AlgorithmParameters.getInstance("EC", provider).init(new ECGenParameterSpec(name));
            default -> {
                Provider.Service service = provider.getService(type, name);
                if (service == null) {
                    throw new java.security.NoSuchAlgorithmException(name);
                }
                service.newInstance(null);
            }
        }
    }
}
