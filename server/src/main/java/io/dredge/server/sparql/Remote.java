package io.dredge.server.sparql;

import io.dredge.server.input.Document;
import io.dredge.server.input.DocumentReader;
import io.dredge.server.input.Sink;
import io.dredge.server.input.Size;
import io.dredge.server.input.Syntax;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import org.apache.http.HttpEntity;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.conn.routing.HttpRoutePlanner;
import org.apache.http.entity.ContentType;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.conn.DefaultRoutePlanner;
import org.eclipse.rdf4j.repository.sparql.federation.SPARQLServiceResolver;

/**
 * The one HTTP client behind LOAD and SERVICE. It checks the host of each hop before connecting.
 */
final class Remote implements Closeable {
  private static final int CONNECT_MILLIS = 10_000;
  private static final int SILENCE_MILLIS = 60_000;
  private static final int CONNECTIONS = 64;
  private static final String ACCEPT =
      "text/turtle, application/n-triples, application/trig, application/n-quads,"
          + " application/rdf+xml;q=0.9, application/ld+json;q=0.8, */*;q=0.1";

  private final CloseableHttpClient client;
  private final SPARQLServiceResolver services = new SPARQLServiceResolver();

  Remote(Hosts hosts) {
    HttpRoutePlanner direct = new DefaultRoutePlanner(null);
    client =
        new AbortableClients()
            .setRoutePlanner(
                (host, request, context) -> {
                  hosts.check(host.getSchemeName(), host.getHostName(), host.getPort());
                  return direct.determineRoute(host, request, context);
                })
            .setDefaultRequestConfig(
                RequestConfig.custom()
                    .setConnectTimeout(CONNECT_MILLIS)
                    .setConnectionRequestTimeout(CONNECT_MILLIS)
                    .setSocketTimeout(SILENCE_MILLIS)
                    .build())
            .setMaxConnPerRoute(CONNECTIONS)
            .setMaxConnTotal(CONNECTIONS)
            .disableCookieManagement()
            .setUserAgent("Dredge")
            .build();
    services.setHttpClient(client);
  }

  SPARQLServiceResolver services() {
    return services;
  }

  void read(URI source, DocumentReader reader, Size limit, Sink sink) throws IOException {
    HttpGet get = new HttpGet(source);
    get.setHeader("Accept", ACCEPT);
    try (CloseableHttpResponse response = client.execute(get)) {
      HttpEntity entity = response.getEntity();
      if (response.getStatusLine().getStatusCode() != 200 || entity == null) {
        throw new IOException("the server answered " + response.getStatusLine().getStatusCode());
      }
      ContentType type = ContentType.getLenient(entity);
      reader.read(
          new Document(
              source.toString(),
              source.toString(),
              limit.cap(entity.getContent()),
              entity.getContentLength(),
              type == null ? null : Syntax.ofMediaType(type.getMimeType()),
              type == null ? null : type.getCharset()),
          sink);
    }
  }

  @Override
  public void close() throws IOException {
    services.shutDown();
    client.close();
  }
}
