package org.sitemeta.fetcher;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.HexFormat;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.security.auth.x500.X500Principal;

/**
 * A certificate with its key. It is encoded here because keytool takes a second for each, and
 * refuses a name with an underscore.
 */
public final class TestCertificate {
  private static final int SEQUENCE = 0x30;
  private static final byte[] ECDSA_WITH_SHA256 = der(SEQUENCE, oid("2a8648ce3d040302"));
  private static final byte[] IS_AUTHORITY =
      extension("551d13", der(SEQUENCE, der(0x01, new byte[] {-1})));

  private final String name;
  private final KeyPair keys;
  private final byte[] der;

  private TestCertificate(String name, KeyPair keys, byte[] der) {
    this.name = name;
    this.keys = keys;
    this.der = der;
  }

  public static TestCertificate root(String name) {
    KeyPair keys = newKeys();
    return new TestCertificate(name, keys, null).sign(name, keys, null, IS_AUTHORITY);
  }

  /** Issues an intermediate certificate, which says where this one is unless the URL is null. */
  public TestCertificate authority(String subject, String issuerUrl) {
    return sign(subject, newKeys(), issuerUrl, IS_AUTHORITY);
  }

  /** Issues a second certificate for another authority's name and key. */
  public TestCertificate crossSign(TestCertificate other) {
    return sign(other.name, other.keys, null, IS_AUTHORITY);
  }

  /** Issues a server's certificate, which says where this one is unless the URL is null. */
  public TestCertificate server(String issuerUrl, String... hosts) {
    byte[][] names = Stream.of(hosts).map(host -> text(0x82, host)).toArray(byte[][]::new);
    return sign("server", newKeys(), issuerUrl, extension("551d11", der(SEQUENCE, names)));
  }

  public TestCertificate expiredServer(String host) {
    byte[] names = extension("551d11", der(SEQUENCE, text(0x82, host)));
    return sign("server", newKeys(), null, names, text(0x17, "210101000000Z"));
  }

  /** Returns what a server needs to present this certificate, and of its chain only these. */
  public SSLContext context(TestCertificate... issuers)
      throws GeneralSecurityException, IOException {
    Certificate[] chain = new Certificate[1 + issuers.length];
    chain[0] = parsed();
    for (int i = 0; i < issuers.length; i++) {
      chain[i + 1] = issuers[i].parsed();
    }
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setKeyEntry("server", keys.getPrivate(), new char[0], chain);
    KeyManagerFactory factory = KeyManagerFactory.getInstance("SunX509");
    factory.init(store, new char[0]);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(factory.getKeyManagers(), null, null);
    return context;
  }

  public Certificate parsed() throws GeneralSecurityException {
    return CertificateFactory.getInstance("X.509")
        .generateCertificate(new ByteArrayInputStream(der));
  }

  public String pem() {
    return pem("CERTIFICATE", der);
  }

  public String keyPem() {
    return pem("PRIVATE KEY", keys.getPrivate().getEncoded());
  }

  private static String pem(String label, byte[] bytes) {
    String text = Base64.getMimeEncoder().encodeToString(bytes);
    return "-----BEGIN " + label + "-----\n" + text + "\n-----END " + label + "-----\n";
  }

  /** Writes it as PEM, and returns the file's name. */
  public String write(Path folder) throws IOException {
    return Files.writeString(folder.resolve("trusted.pem"), pem()).toString();
  }

  private TestCertificate sign(String subject, KeyPair its, String issuerUrl, byte[] extension) {
    return sign(subject, its, issuerUrl, extension, text(0x18, "99991231000000Z"));
  }

  private TestCertificate sign(
      String subject, KeyPair its, String issuerUrl, byte[] extension, byte[] notAfter) {
    byte[] access =
        issuerUrl == null
            ? new byte[0]
            : extension(
                "2b06010505070101",
                der(
                    SEQUENCE,
                    der(SEQUENCE, oid("2b06010505073001"), text(0x86, "http://ocsp.test/")),
                    der(SEQUENCE, oid("2b06010505073002"), text(0x86, issuerUrl))));
    byte[] content =
        der(
            SEQUENCE,
            der(0xa0, der(0x02, new byte[] {2})),
            der(0x02, new byte[] {1}),
            ECDSA_WITH_SHA256,
            new X500Principal("CN=" + name).getEncoded(),
            der(SEQUENCE, text(0x17, "200101000000Z"), notAfter),
            new X500Principal("CN=" + subject).getEncoded(),
            its.getPublic().getEncoded(),
            der(0xa3, der(SEQUENCE, extension, access)));
    try {
      Signature signature = Signature.getInstance("SHA256withECDSA");
      signature.initSign(keys.getPrivate());
      signature.update(content);
      byte[] bits = der(0x03, new byte[1], signature.sign());
      return new TestCertificate(subject, its, der(SEQUENCE, content, ECDSA_WITH_SHA256, bits));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static KeyPair newKeys() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static byte[] extension(String id, byte[] value) {
    return der(SEQUENCE, oid(id), der(0x04, value));
  }

  private static byte[] oid(String hex) {
    return der(0x06, HexFormat.of().parseHex(hex));
  }

  private static byte[] text(int tag, String text) {
    return der(tag, text.getBytes(US_ASCII));
  }

  private static byte[] der(int tag, byte[]... parts) {
    int length = Stream.of(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (length > 255) {
      out.write(0x82);
      out.write(length >> 8);
    } else if (length > 127) {
      out.write(0x81);
    }
    out.write(length);
    Stream.of(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }
}
