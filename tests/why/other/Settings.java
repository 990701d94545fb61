package other;

public class Settings {
    public static String digest() {
        return "SHA-256";
    }
}
