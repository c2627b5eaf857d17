package io.dredge.server.http;

import io.dredge.server.fault.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** The server's key and certificate, from a PKCS #12 or JKS keystore. */
public final class Tls {
  private final KeyStore keys;
  private final String password;

  public Tls(Path keystore, String password) {
    this.password = password;
    if (!Files.isRegularFile(keystore)) {
      throw Refusal.Kind.NOT_FOUND.because(keystore + ": no such file");
    }
    try {
      keys = KeyStore.getInstance(keystore.toFile(), password.toCharArray());
      for (String alias : Collections.list(keys.aliases())) {
        if (keys.isKeyEntry(alias)) {
          return;
        }
      }
    } catch (IOException | GeneralSecurityException e) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "Cannot open the keystore " + keystore + ": " + Refusal.sentence(e), e);
    }
    throw Refusal.Kind.BAD_REQUEST.because("The keystore " + keystore + " holds no private key");
  }

  SslContextFactory.Server factory() {
    SslContextFactory.Server factory = new SslContextFactory.Server();
    factory.setKeyStore(keys);
    factory.setKeyManagerPassword(password);
    return factory;
  }
}
