package api;

public class Client {
    public enum Mode { NONE, LAX, FULL }

    public static final int PLAIN = 0;
    public static final int SECURE = 1;

    public void verify(Mode mode) {}
    public void allow(Mode... modes) {}
    public void transport(int transport) {}
    public void policy(Policy policy) {}
    public void secure(boolean secure) {}
    public void option(String key, String value) {}
    public void configure(java.util.Map<String, Object> settings) {}
    public void send() {}
}
