package jca;

import common.*;
import java.net.*;
import java.security.*;
import java.security.cert.*;
import java.util.*;
import javax.net.ssl.*;

/** Contexts, protocols, suites, managers and cookies. */
public class Tls {
    public static void contexts() throws Exception {
        SSLContext.getInstance("SSLv3"); // expect: jca/SSLContext/broken-protocol
        SSLContext.getInstance("TLSv1.1"); // expect: jca/SSLContext/weak-protocol
        SSLContext.getInstance("SSL"); // expect: jca/SSLContext/ssl-name
        SSLContext.getInstance("TLCP"); // doubt: jca/SSLContext/unknown-protocol
        SSLContext.getInstance("TLS").getSocketFactory(); // expect: jca/SSLContext/not-initialised
        SSLContext context = SSLContext.getInstance("TLS"); // twin: jca/SSLContext/broken-protocol weak-protocol ssl-name unknown-protocol
        context.init(null, null, null);
        context.getSocketFactory(); // twin: jca/SSLContext/not-initialised
        SSLContext.getDefault().getSocketFactory(); // twin: jca/SSLContext/not-initialised
        SSLContext.getInstance("Default").getSocketFactory(); // twin: jca/SSLContext/not-initialised
    }

    public static void engine(SSLEngine peer) throws Exception {
        peer.setEnabledProtocols(new String[] {"TLSv1.3", "SSLv3"}); // expect: jca/SSLEngine/broken-protocol
        peer.setEnabledProtocols(new String[] {"TLSv1"}); // expect: jca/SSLEngine/weak-protocol
        peer.setEnabledProtocols(new String[] {"TLCP"}); // doubt: jca/SSLEngine/unknown-protocol
        peer.setEnabledProtocols(new String[] {"TLSv1.3", "TLSv1.2"}); // twin: jca/SSLEngine/broken-protocol weak-protocol unknown-protocol
        peer.setEnabledCipherSuites(new String[] {"TLS_DH_anon_WITH_AES_128_GCM_SHA256"}); // expect: jca/SSLEngine/broken-suite
        peer.setEnabledCipherSuites(new String[] {"TLS_RSA_WITH_AES_128_GCM_SHA256"}); // expect: jca/SSLEngine/weak-suite
        peer.setEnabledCipherSuites(new String[] {"TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA"}); // expect: jca/SSLEngine/legacy-suite
        peer.setEnabledCipherSuites(new String[] {"TLS_SM4_GCM_SM3"}); // doubt: jca/SSLEngine/unknown-suite
        peer.setEnabledCipherSuites(new String[] {"TLS_AES_128_GCM_SHA256"}); // twin: jca/SSLEngine/broken-suite weak-suite legacy-suite unknown-suite
    }

    public static void socket(SSLSocket peer) throws Exception {
        peer.setEnabledProtocols(new String[] {"SSLv3"}); // expect: jca/SSLSocket/broken-protocol
        peer.setEnabledProtocols(new String[] {"TLSv1.2", "TLSv1.1"}); // expect: jca/SSLSocket/weak-protocol
        peer.setEnabledProtocols(new String[] {"TLCP"}); // doubt: jca/SSLSocket/unknown-protocol
        peer.setEnabledProtocols(new String[] {"TLSv1.3"}); // twin: jca/SSLSocket/broken-protocol weak-protocol unknown-protocol
        peer.setEnabledCipherSuites(new String[] {"SSL_RSA_WITH_RC4_128_SHA"}); // expect: jca/SSLSocket/broken-suite
        peer.setEnabledCipherSuites(new String[] {"TLS_ECDHE_RSA_WITH_3DES_EDE_CBC_SHA"}); // expect: jca/SSLSocket/weak-suite
        peer.setEnabledCipherSuites(new String[] {"TLS_DHE_RSA_WITH_AES_128_GCM_SHA256"}); // expect: jca/SSLSocket/legacy-suite
        peer.setEnabledCipherSuites(new String[] {"TLS_SM4_GCM_SM3"}); // doubt: jca/SSLSocket/unknown-suite
        peer.setEnabledCipherSuites(new String[] {"TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384"}); // twin: jca/SSLSocket/broken-suite weak-suite legacy-suite unknown-suite
    }

    public static void hostNames(HostnameVerifier verifier) throws Exception {
        SSLSocketFactory factory = (SSLSocketFactory) SSLSocketFactory.getDefault();
        SSLSocket unchecked = (SSLSocket) factory.createSocket("example.org", 443);
        unchecked.startHandshake();
        unchecked.getOutputStream(); // expect: jca/SSLSocket/no-endpoint-identification

        SSLSocket identified = (SSLSocket) factory.createSocket("example.org", 443);
        SSLParameters parameters = identified.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        identified.setSSLParameters(parameters);
        identified.getOutputStream(); // twin: jca/SSLSocket/no-endpoint-identification

        SSLSocket verified = (SSLSocket) factory.createSocket("example.org", 443);
        if (verifier.verify("example.org", verified.getSession())) {
            verified.getInputStream(); // twin: jca/SSLSocket/no-endpoint-identification
        }
    }

    public static void hostNamesThroughContext(Socket plain) throws Exception {
        SSLSocketFactory factory = SSLContext.getDefault().getSocketFactory();
        SSLSocket client = (SSLSocket) factory.createSocket(plain, "example.org", 443, true);
        client.getInputStream(); // expect: jca/SSLSocket/no-endpoint-identification

        SSLSocket server = (SSLSocket) factory.createSocket(plain, "example.org", 443, true);
        server.setUseClientMode(false);
        server.getInputStream(); // twin: jca/SSLSocket/no-endpoint-identification
    }

    public static void hostNamesAndTrustManagers(X509ExtendedTrustManager own) throws Exception {
        TrustManagerFactory managers = TrustManagerFactory.getInstance("PKIX");
        managers.init(loaded());
        SSLContext plain = SSLContext.getInstance("TLS");
        plain.init(null, managers.getTrustManagers(), null);
        SSLSocket socket = (SSLSocket) plain.getSocketFactory().createSocket("example.org", 443);
        socket.getInputStream(); // expect: jca/SSLSocket/no-endpoint-identification

        SSLContext custom = SSLContext.getInstance("TLS");
        custom.init(null, new TrustManager[] {own}, null);
        ((SSLSocket) custom.getSocketFactory().createSocket("example.org", 443)).getInputStream();
    }

    public static void serverSocket(SSLServerSocket peer) throws Exception {
        peer.setEnabledProtocols(new String[] {"SSLv3"}); // expect: jca/SSLServerSocket/broken-protocol
        peer.setEnabledProtocols(new String[] {"SSLv2Hello"}); // expect: jca/SSLServerSocket/weak-protocol
        peer.setEnabledProtocols(new String[] {"TLCP"}); // doubt: jca/SSLServerSocket/unknown-protocol
        peer.setEnabledProtocols(new String[] {"TLSv1.3"}); // twin: jca/SSLServerSocket/broken-protocol weak-protocol unknown-protocol
        peer.setEnabledCipherSuites(new String[] {"TLS_ECDHE_RSA_WITH_NULL_SHA"}); // expect: jca/SSLServerSocket/broken-suite
        peer.setEnabledCipherSuites(new String[] {"TLS_ECDH_RSA_WITH_AES_128_GCM_SHA256"}); // expect: jca/SSLServerSocket/weak-suite
        peer.setEnabledCipherSuites(new String[] {"TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA384"}); // expect: jca/SSLServerSocket/legacy-suite
        peer.setEnabledCipherSuites(new String[] {"TLS_SM4_GCM_SM3"}); // doubt: jca/SSLServerSocket/unknown-suite
        peer.setEnabledCipherSuites(new String[] {"TLS_CHACHA20_POLY1305_SHA256"}); // twin: jca/SSLServerSocket/broken-suite weak-suite legacy-suite unknown-suite
    }

    public static void parameters() throws Exception {
        new SSLParameters(null, new String[] {"SSLv3"}); // expect: jca/SSLParameters/broken-protocol
        new SSLParameters().setProtocols(new String[] {"DTLSv1.0"}); // expect: jca/SSLParameters/weak-protocol
        new SSLParameters().setProtocols(new String[] {"TLCP"}); // doubt: jca/SSLParameters/unknown-protocol
        new SSLParameters().setProtocols(new String[] {"DTLSv1.2"}); // twin: jca/SSLParameters/broken-protocol weak-protocol unknown-protocol
        new SSLParameters(new String[] {"SSL_RSA_EXPORT_WITH_DES40_CBC_SHA"}); // expect: jca/SSLParameters/broken-suite
        new SSLParameters(new String[] {"TLS_RSA_WITH_AES_256_CBC_SHA"}); // expect: jca/SSLParameters/weak-suite
        new SSLParameters(new String[] {"TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA"}); // expect: jca/SSLParameters/legacy-suite
        new SSLParameters(new String[] {"TLS_SM4_GCM_SM3"}); // doubt: jca/SSLParameters/unknown-suite
        new SSLParameters(new String[] {"TLS_AES_256_GCM_SHA384"}); // twin: jca/SSLParameters/broken-suite weak-suite legacy-suite unknown-suite
        new SSLParameters().setEndpointIdentificationAlgorithm(""); // expect: jca/SSLParameters/no-endpoint-identification
        new SSLParameters().setEndpointIdentificationAlgorithm("HTTPS"); // twin: jca/SSLParameters/no-endpoint-identification
    }

    public static void keyManagers(KeyStore.Builder builder) throws Exception {
        KeyManagerFactory.getInstance("PKIX").getKeyManagers(); // expect: jca/KeyManagerFactory/call-order
        KeyManagerFactory.getInstance("PKIX").init(KeyStore.getInstance("PKCS12"), null); // expect: jca/KeyManagerFactory/unloaded-store
        KeyManagerFactory.getInstance("PKIX").init(loaded(), "word".toCharArray()); // expect: jca/KeyManagerFactory/hard-coded-password
        KeyManagerFactory.getInstance("SunX509").init(new KeyStoreBuilderParameters(builder)); // expect: jca/KeyManagerFactory/wrong-parameters
        KeyManagerFactory factory = KeyManagerFactory.getInstance("PKIX");
        factory.init(new KeyStoreBuilderParameters(builder)); // twin: jca/KeyManagerFactory/wrong-parameters
        factory.init(loaded(), new char[0]); // twin: jca/KeyManagerFactory/unloaded-store hard-coded-password
        factory.getKeyManagers(); // twin: jca/KeyManagerFactory/call-order
    }

    public static void trustManagers() throws Exception {
        TrustManagerFactory.getInstance("PKIX").getTrustManagers(); // expect: jca/TrustManagerFactory/call-order
        TrustManagerFactory.getInstance("PKIX").init(KeyStore.getInstance("PKCS12")); // expect: jca/TrustManagerFactory/unloaded-store
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(loaded()); // twin: jca/TrustManagerFactory/unloaded-store
        factory.getTrustManagers(); // twin: jca/TrustManagerFactory/call-order
    }

    public static void paths(CertSelector target) throws Exception {
        PKIXParameters plain = new PKIXParameters(loaded());
        plain.setRevocationEnabled(true); // twin: jca/PKIXParameters/no-revocation
        plain.setRevocationEnabled(false); // expect: jca/PKIXParameters/no-revocation
        var builder = new PKIXBuilderParameters(loaded(), target);
        builder.setMaxPathLength(-2); // expect: jca/PKIXBuilderParameters/path-length
        builder.setMaxPathLength(3); // twin: jca/PKIXBuilderParameters/path-length
        new CertPathTrustManagerParameters(plain); // expect: jca/CertPathTrustManagerParameters/wrong-parameters
        new CertPathTrustManagerParameters(builder); // twin: jca/CertPathTrustManagerParameters/wrong-parameters
        CertificateFactory.getInstance("PGP"); // doubt: jca/CertificateFactory/unknown-format
        CertificateFactory.getInstance("X509"); // twin: jca/CertificateFactory/unknown-format
    }

    public static void anchors() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(512); // expect: jca/KeyPairGenerator/short-key
        new TrustAnchor("CN=root", generator.generateKeyPair().getPublic(), null); // expect: jca/TrustAnchor/unfit-key
        new TrustAnchor("CN=root", Pairs.fresh().getPublic(), null); // twin: jca/TrustAnchor/unfit-key
    }

    public static void cookies() throws Exception {
        new javax.servlet.http.Cookie("id", "1").setSecure(false); // expect: jca/javax.servlet.http.Cookie/insecure-cookie
        new javax.servlet.http.Cookie("id", "1").setSecure(true); // twin: jca/javax.servlet.http.Cookie/insecure-cookie
        new jakarta.servlet.http.Cookie("id", "1").setSecure(false); // expect: jca/jakarta.servlet.http.Cookie/insecure-cookie
        new jakarta.servlet.http.Cookie("id", "1").setSecure(true); // twin: jca/jakarta.servlet.http.Cookie/insecure-cookie
    }

    private static KeyStore loaded() throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }
}
