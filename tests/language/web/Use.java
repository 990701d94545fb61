import java.security.*; import java.util.*; import javax.crypto.*;
import org.apache.http.conn.ssl.*; import org.apache.http.impl.client.*; import io.netty.handler.ssl.*; import io.netty.handler.ssl.util.*;
import io.jsonwebtoken.*; import com.nimbusds.jwt.*; import com.nimbusds.jose.*; import com.nimbusds.jose.crypto.*;
public class Use {
  Object noopField() { return HttpClients.custom().setSSLHostnameVerifier(NoopHostnameVerifier.INSTANCE).build(); } // expect: any-host
  Object noopNew() { return HttpClients.custom().setSSLHostnameVerifier(new NoopHostnameVerifier()).build(); } // expect: any-host
  Object noopOk() { return HttpClients.custom().setSSLHostnameVerifier(new DefaultHostnameVerifier()).build(); }
  Object trustField() throws Exception { return org.apache.http.ssl.SSLContexts.custom().loadTrustMaterial(null, TrustAllStrategy.INSTANCE).build(); } // expect: trust-all
  Object trustLambda() throws Exception { return org.apache.http.ssl.SSLContexts.custom().loadTrustMaterial(null, (c, t) -> true).build(); } // expect: trust-all
  Object trustOk() throws Exception { return org.apache.http.ssl.SSLContexts.custom().loadTrustMaterial(null, (c, t) -> false).build(); }
  Object nettyField() throws Exception { return SslContextBuilder.forClient().trustManager(InsecureTrustManagerFactory.INSTANCE).build(); } // expect: trust-all
  Object nettyOk(KeyStore k) throws Exception { var f = javax.net.ssl.TrustManagerFactory.getInstance("PKIX"); f.init(k); return SslContextBuilder.forClient().trustManager(f).build(); }
  Object jjwtUnsigned(String t, Key k) { return Jwts.parserBuilder().setSigningKey(k).build().parse(t); } // expect: unsigned
  Object jjwtNoKey(String t) { return Jwts.parserBuilder().build().parseClaimsJws(t); } // expect: no-key
  Object jjwtOk(String t, Key k) { return Jwts.parserBuilder().setSigningKey(k).build().parseClaimsJws(t); }
  Object jjwtOkSplit(String t, Key k) { JwtParserBuilder b = Jwts.parserBuilder(); b.setSigningKey(k); return b.build().parseClaimsJws(t); }
  Object jjwtOkLong(String t, Key k) { return Jwts.parserBuilder().requireIssuer("a").setSigningKey(k).setAllowedClockSkewSeconds(3).build().parseClaimsJws(t); }
  Object nimbusNoVerify(String t) throws Exception { return SignedJWT.parse(t).getJWTClaimsSet(); } // expect: unverified
  Object nimbusIgnored(String t, JWSVerifier v) throws Exception { SignedJWT j = SignedJWT.parse(t); j.verify(v); return j.getJWTClaimsSet(); } // expect: dropped
  Object nimbusOk(String t, JWSVerifier v) throws Exception { SignedJWT j = SignedJWT.parse(t); if (!j.verify(v)) throw new SecurityException(); return j.getJWTClaimsSet(); }
  void sigIgnored(PublicKey k, byte[] m, byte[] s) throws Exception { Signature g = Signature.getInstance("Ed25519"); g.initVerify(k); g.update(m); g.verify(s); } // expect: dropped
  void sigOk(PublicKey k, byte[] m, byte[] s) throws Exception { Signature g = Signature.getInstance("Ed25519"); g.initVerify(k); g.update(m); if (!g.verify(s)) throw new SecurityException(); }
  boolean macEquals(Key k, byte[] m, byte[] t) throws Exception { Mac a = Mac.getInstance("HmacSHA256"); a.init(k); return Arrays.equals(a.doFinal(m), t); } // expect: timing
  boolean macHex(Key k, byte[] m, String t) throws Exception { Mac a = Mac.getInstance("HmacSHA256"); a.init(k); return Base64.getEncoder().encodeToString(a.doFinal(m)).equals(t); } // expect: timing
  boolean macOk(Key k, byte[] m, byte[] t) throws Exception { Mac a = Mac.getInstance("HmacSHA256"); a.init(k); return MessageDigest.isEqual(a.doFinal(m), t); }
  boolean plainEquals(byte[] m, byte[] t) { return Arrays.equals(m, t); }
  String codec(String s) { return org.apache.commons.codec.digest.DigestUtils.md5Hex(s); } // expect: md5
}
