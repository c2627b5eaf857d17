package io.dredge.server.sparql;

import io.dredge.server.activity.Job;
import io.dredge.store.control.Cancellation;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.http.HttpEntity;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.entity.HttpEntityWrapper;
import org.apache.http.impl.client.HttpClientBuilder;
import org.apache.http.impl.execchain.ClientExecChain;

/**
 * Builds HTTP clients whose calls are aborted when the work that made them is cancelled. Neither a
 * cancellation nor an interrupt ends a wait on a socket.
 */
final class AbortableClients extends HttpClientBuilder {
  @Override
  protected ClientExecChain decorateMainExec(ClientExecChain exchange) {
    return (route, request, context, call) -> {
      Cancellation.check();
      if (!(call instanceof HttpUriRequest abortable)) {
        return exchange.execute(route, request, context, call);
      }
      Job.Span wait = Job.waiting(abortable::abort);
      boolean streaming = false;
      try {
        CloseableHttpResponse response = exchange.execute(route, request, context, call);
        if (response.getEntity() != null) {
          response.setEntity(new Awaited(response.getEntity(), wait));
          streaming = true;
        }
        return response;
      } finally {
        if (!streaming) {
          wait.close();
        }
      }
    };
  }

  /** A body whose wait lasts until it is closed, on whichever thread that is. */
  private static final class Awaited extends HttpEntityWrapper {
    private final Job.Span wait;

    Awaited(HttpEntity body, Job.Span wait) {
      super(body);
      this.wait = wait;
    }

    @Override
    public InputStream getContent() throws IOException {
      return new FilterInputStream(super.getContent()) {
        @Override
        public void close() throws IOException {
          // Closing reads to the end, and so may wait too.
          try (wait) {
            super.close();
          }
        }
      };
    }
  }
}
