package follows;

import static java.security.MessageDigest.getInstance;

import java.io.FileReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Properties;
import java.util.ResourceBundle;
import java.util.prefs.Preferences;
import javax.crypto.spec.SecretKeySpec;

/** Defaults of settings, and .properties resources of the input. */
public class Settings {
    private static final Properties SHARED = new Properties();

    static {
        try (InputStream in = Settings.class.getResourceAsStream("/follows/settings.properties")) {
            SHARED.load(in);
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }

    public static void defaults(Preferences preferences) throws Exception {
        getInstance(System.getProperty("digest", "MD5")).digest(); // expect: constraint
        getInstance(System.getProperty("digest", "SHA-256")).digest(); // expect-unproven: external
        getInstance(System.getenv().getOrDefault("DIGEST", "MD5")).digest(); // expect: constraint
        getInstance(preferences.get("digest", "MD5")).digest(); // expect: constraint
        getInstance(preferences.get("MD5", "SHA-256")).digest(); // unproven
    }

    public static void loadedOnce() throws Exception {
        getInstance(SHARED.getProperty("weak")).digest(); // expect: constraint
        getInstance(SHARED.getProperty("sound")).digest(); // silent
        getInstance(SHARED.getProperty("sound", "MD5")).digest(); // silent
        getInstance(SHARED.getProperty("absent", "MD5")).digest(); // expect: constraint
        new SecretKeySpec(Base64.getDecoder().decode(SHARED.getProperty("key")), "AES"); // expect: constraint
    }

    public static void syntaxOfTheFile() throws Exception {
        getInstance(SHARED.getProperty("with colon")).digest(); // expect: constraint
        getInstance(SHARED.getProperty("continued")).digest(); // silent
        getInstance(SHARED.getProperty("escaped")).digest(); // expect: constraint
        getInstance(SHARED.getProperty("twice")).digest(); // silent
    }

    private static Properties load(String resource) throws Exception {
        Properties settings = new Properties();
        InputStream in = Thread.currentThread().getContextClassLoader().getResourceAsStream(resource);
        settings.load(new InputStreamReader(in, StandardCharsets.UTF_8));
        return settings;
    }

    public static void byClassLoader() throws Exception {
        getInstance(load("follows/settings.properties").getProperty("weak")).digest(); // expect: constraint
        getInstance(load("follows/other.properties").getProperty("weak")).digest(); // silent
        getInstance(load("follows/absent.properties").getProperty("weak")).digest(); // expect-unproven: external
    }

    public static void byBundle() throws Exception {
        getInstance(ResourceBundle.getBundle("follows.settings").getString("weak")).digest(); // expect: constraint
        getInstance(ResourceBundle.getBundle("follows.settings").getString("sound")).digest(); // unproven
    }

    public static void fromTheDisk() throws Exception {
        Properties settings = new Properties();
        settings.load(new FileReader("/etc/settings.properties"));
        getInstance(settings.getProperty("weak")).digest(); // expect-unproven: external
    }

    public static void overridden() throws Exception {
        Properties settings = load("follows/settings.properties");
        settings.setProperty("weak", "SHA-512");
        getInstance(settings.getProperty("weak")).digest(); // silent
    }
}
