package jakarta.servlet.http;

/** What the examples need of the servlet API. */
public class Cookie {
    public Cookie(String name, String value) {}

    public void setSecure(boolean secure) {}
}
