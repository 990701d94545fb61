package api;

public interface Links {
    Link open(String host);

    interface Link {
        void write(byte[] data);
    }

    interface SecureLink extends Link {}

    interface Checker {
        void check(String host, Link link);
    }
}
