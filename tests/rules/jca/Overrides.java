package jca;

import java.net.*;
import java.security.cert.*;
import javax.net.ssl.*;

/** Trust managers and verifiers that cannot reject, and ones that can. */
public class Overrides {
    public abstract static class Credulous implements X509TrustManager {
        public void checkServerTrusted(X509Certificate[] chain, String type) { } // expect: jca/X509TrustManager/trust-all

        public void checkClientTrusted(X509Certificate[] chain, String type) { } // expect: jca/X509TrustManager/trust-all-clients
    }

    public abstract static class Swallowing implements X509TrustManager {
        X509TrustManager platform;

        public void checkServerTrusted(X509Certificate[] chain, String type) {
            try { platform.checkServerTrusted(chain, type); } catch (CertificateException e) { } // expect: jca/X509TrustManager/trust-all
        }
    }

    public abstract static class Delegating implements X509TrustManager {
        X509TrustManager platform;

        public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
            platform.checkServerTrusted(chain, type); // twin: jca/X509TrustManager/trust-all
        }

        public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
            throw new CertificateException("only for clients"); // twin: jca/X509TrustManager/trust-all-clients
        }
    }

    public abstract static class Extended extends X509ExtendedTrustManager {
        X509ExtendedTrustManager platform;

        public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) { } // expect: jca/X509ExtendedTrustManager/trust-all

        public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) { } // expect: jca/X509ExtendedTrustManager/trust-all-clients

        public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
            platform.checkServerTrusted(chain, type, engine); // twin: jca/X509ExtendedTrustManager/trust-all
        }

        public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
            platform.checkClientTrusted(chain, type, engine); // twin: jca/X509ExtendedTrustManager/trust-all-clients
        }
    }

    public static void verifiers(HttpsURLConnection connection, HostnameVerifier strict) throws Exception {
        connection.setHostnameVerifier((host, session) -> true); // expect: jca/HostnameVerifier/accept-all
        connection.setHostnameVerifier((host, session) -> strict.verify(host, session)); // twin: jca/HostnameVerifier/accept-all
    }
}
