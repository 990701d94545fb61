package jca;

import common.*;
import java.io.*;
import java.security.*;
import java.util.*;
import javax.crypto.*;
import javax.xml.crypto.dsig.spec.*;

/** Digests and MACs. */
public class Digests {
    public static void digests(byte[] data) throws Exception {
        MessageDigest.getInstance("MD2").digest(data); // expect: jca/MessageDigest/broken-digest
        MessageDigest.getInstance("sha1").digest(data); // expect: jca/MessageDigest/weak-digest
        MessageDigest.getInstance("SHA224").digest(data); // expect: jca/MessageDigest/legacy-digest
        MessageDigest.getInstance("Streebog").digest(data); // doubt: jca/MessageDigest/unknown-algorithm
        MessageDigest.getInstance("SHA-512/256").digest(data); // twin: jca/MessageDigest/broken-digest weak-digest legacy-digest
        MessageDigest.getInstance("SHA-256").update(data); // expect: jca/MessageDigest/unfinished
        MessageDigest.getInstance("SHA3-256").digest(); // twin: jca/MessageDigest/unfinished unknown-algorithm
    }

    public static void streams(InputStream source, OutputStream sink, MessageDigest digest) throws Exception {
        new DigestInputStream(source, digest).skip(4); // expect: jca/DigestInputStream/skipped-input
        new DigestInputStream(source, digest).readNBytes(4); // twin: jca/DigestInputStream/skipped-input
        DigestOutputStream stream = new DigestOutputStream(sink, digest);
        stream.write(1); // twin: jca/DigestOutputStream/call-order
        stream.close();
        stream.write(2); // expect: jca/DigestOutputStream/call-order
    }

    public static void macs(List<Mac> out) throws Exception {
        out.add(Mac.getInstance("HmacMD5")); // expect: jca/Mac/weak-mac
        out.add(Mac.getInstance("HmacSHA1")); // expect: jca/Mac/legacy-mac
        out.add(Mac.getInstance("Chaskey")); // doubt: jca/Mac/unknown-algorithm
        out.add(Mac.getInstance("HmacSHA512/256")); // twin: jca/Mac/weak-mac legacy-mac unknown-algorithm
    }

    public static void macKeys() throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        SecretKey destroyed = Fresh.key();
        destroyed.destroy();
        mac.init(destroyed); // expect: jca/Mac/unfit-key
        SecretKey shared = Fresh.key();
        Cipher.getInstance("AES/GCM/NoPadding").init(Cipher.ENCRYPT_MODE, shared);
        mac.init(shared); // expect: jca/Mac/key-reuse
        mac.init(Fresh.key()); // twin: jca/Mac/unfit-key key-reuse
    }

    public static void macOrder(byte[] data) throws Exception {
        Mac.getInstance("HmacSHA256"); // expect: jca/Mac/unused
        Mac.getInstance("HmacSHA256").doFinal(data); // expect: jca/Mac/call-order
        Mac abandoned = Mac.getInstance("HmacSHA256");
        abandoned.init(Fresh.key());
        abandoned.update(data); // expect: jca/Mac/unfinished
        Mac mac = Mac.getInstance("HmacSHA256"); // twin: jca/Mac/unused
        mac.reset(); // twin: jca/Mac/call-order
        mac.init(Fresh.key());
        mac.doFinal(data);
        mac.update(data); // twin: jca/Mac/unfinished call-order
        mac.doFinal();
    }

    public static void truncated() throws Exception {
        new HMACParameterSpec(40); // expect: jca/HMACParameterSpec/short-tag
        new HMACParameterSpec(128); // twin: jca/HMACParameterSpec/short-tag
    }
}
