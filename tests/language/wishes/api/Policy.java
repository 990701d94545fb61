package api;

public class Policy {
    public static final Policy ANY = new Policy();
    public static final Policy STRICT = new Policy();
    public static final Policy LEGACY = new Policy();
}
