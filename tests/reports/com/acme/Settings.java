package com.acme;

final class Settings {
    static String legacyCipher() {
        return "DES/CBC/PKCS5Padding";
    }
}
