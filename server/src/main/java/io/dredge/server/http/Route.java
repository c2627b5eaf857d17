package io.dredge.server.http;

import java.io.IOException;

/** Answers a request. One that returns without an answer has succeeded, and gives 204. */
public interface Route {
  void handle(Exchange exchange) throws IOException;
}
