import java.security.Provider;
import java.security.Security;
import java.util.Set;

/** Prints a line for each algorithm of the JDK: its service, its standard name and its aliases. */
public class Aliases {
    static final Set<String> SERVICES = Set.of(
            "Cipher", "KeyAgreement", "KeyFactory", "KeyGenerator", "KeyPairGenerator", "Mac", "MessageDigest",
            "SecretKeyFactory", "SecureRandom", "Signature");

    public static void main(String[] arguments) {
        for (Provider provider : Security.getProviders()) {
            for (Provider.Service service : provider.getServices()) {
                if (SERVICES.contains(service.getType()) && !service.getAlgorithm().startsWith("SunTls")) {
                    String[] parts = service.toString().split("aliases: \\[|]");
                    String aliases = parts.length > 2 ? " " + parts[1].replace(",", "") : "";
                    System.out.println(service.getType() + " " + service.getAlgorithm() + aliases);
                }
            }
        }
    }
}
