import java.security.KeyStore;

/** A branch that constants decide is no witness just because a call on its other side may throw. */
public class GuessedBranches {
    static void loadedOnTheSideThatIsTaken(String alias) {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            int sum = 0;
            for (int i = 0; i < 1000; i++) sum += 2;
            if (sum > 0) {
                store.load(null);
            }
            store.getCertificate(alias); // unproven
        } catch (Exception e) {
            System.err.println(e);
        }
    }

    static void loadedOnlyIfAsked(String alias, boolean load) {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            if (load) {
                store.load(null);
            }
            store.getCertificate(alias); // expect: typestate
        } catch (Exception e) {
            System.err.println(e);
        }
    }
}
