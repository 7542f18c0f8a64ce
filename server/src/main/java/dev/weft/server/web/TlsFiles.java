package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Refusal;
import io.vertx.core.Vertx;
import io.vertx.core.net.PemKeyCertOptions;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import javax.net.ssl.X509KeyManager;

/** Checks a certificate and its key at the start. Otherwise each handshake would fail, unlogged. */
final class TlsFiles {
  private TlsFiles() {}

  static PemKeyCertOptions checked(EdgeOptions.Tls tls, Vertx vertx) {
    PemKeyCertOptions files =
        new PemKeyCertOptions()
            .setCertPath(tls.certificate().toString())
            .setKeyPath(tls.key().toString());
    boolean fit;
    try {
      X509KeyManager keys = (X509KeyManager) files.getKeyManagerFactory(vertx).getKeyManagers()[0];
      String alias = files.loadKeyStore(vertx).aliases().nextElement();
      fit = arePair(keys.getPrivateKey(alias), keys.getCertificateChain(alias)[0].getPublicKey());
    } catch (Exception unreadable) {
      throw Refusal.invalid(
          "--tls-cert and --tls-key must be a PEM chain and its key: " + unreadable.getMessage());
    }
    if (!fit) {
      throw Refusal.invalid("--tls-key is not the key of the first certificate in --tls-cert.");
    }
    return files;
  }

  private static boolean arePair(PrivateKey key, PublicKey certified)
      throws GeneralSecurityException {
    byte[] probe = "probe".getBytes(UTF_8);
    Signature signature =
        Signature.getInstance(
            key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA");
    signature.initSign(key);
    signature.update(probe);
    byte[] signed = signature.sign();
    signature.initVerify(certified);
    signature.update(probe);
    return signature.verify(signed);
  }
}
