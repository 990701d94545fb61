package com.acme.notes;

/** As the Android Gradle plugin writes it. */
public final class BuildConfig {
    public static final boolean DEBUG = Boolean.parseBoolean("true");
    public static final String APPLICATION_ID = "com.acme.notes";
    public static final String NOTE_KEY = "0123456789abcdef";
    public static final byte[] RAW_KEY = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};
}
