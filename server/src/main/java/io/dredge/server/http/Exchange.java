package io.dredge.server.http;

import static java.util.Objects.requireNonNull;

import io.dredge.server.access.Caller;
import io.dredge.server.activity.Job;
import io.dredge.server.activity.Owner;
import io.dredge.server.fault.Printable;
import io.dredge.server.fault.Refusal;
import io.dredge.server.output.Format;
import io.dredge.store.control.Cancellation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Blocker;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;

/** One request and its response, as a route sees them. */
public final class Exchange {
  static final String WARNING = "Dredge-Warning";
  private static final int MOST_WARNINGS = 8;
  private static final int LONGEST_WARNING = 300;

  private final Request request;
  private final Response response;
  private final RequestLimits limits;
  private final Caller caller;
  private final String prefix;
  private final Map<String, String> segments;
  private final Parameters parameters = new Parameters();
  private final RequestBody body;
  private final Reply reply;
  private boolean formRead;
  private @Nullable Job job;

  Exchange(
      Request request, Response response, RequestLimits limits, Caller caller, Router.Match match) {
    this.request = request;
    this.response = response;
    this.limits = limits;
    this.caller = caller;
    this.prefix = match.prefix();
    this.segments = match.segments();
    body = new RequestBody(request, limits);
    reply = new Reply(request, response, limits.body());
    String query = request.getHttpURI().getQuery();
    if (query != null) {
      parameters.add(query.getBytes(StandardCharsets.UTF_8), null);
    }
    response.setStatus(204);
  }

  public String method() {
    return request.getMethod();
  }

  public Caller caller() {
    return caller;
  }

  public Owner owner() {
    return new Owner(caller.name(), Request.getRemoteAddr(request));
  }

  /**
   * Lets a route answer as a job, which is listed until the answer is sent. It is cancelled if the
   * client goes away.
   */
  public void runAs(Job work, Route route) throws IOException {
    job = work;
    Job.Span entered = work.enter();
    try (work;
        entered) {
      work.watchClient(() -> body.isReceived() && isClientGone());
      route.handle(this);
      if (method().equals("GET")) {
        // What a cancelled read has written may be only a part. A write that returns has committed.
        Cancellation.check();
      }
      // Once it has the answer, the client may send its next request.
      work.watchClient(null);
      finish();
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      // Being cancelled breaks work in many ways, and the reason is what matters.
      String reason = work.reason();
      if (reason != null) {
        throw Refusal.Kind.UNAVAILABLE.because(reason, e);
      }
      throw e;
    }
  }

  /** The job of a route that was started by {@link #runAs}. */
  public Job job() {
    return requireNonNull(job);
  }

  /** Sends the rest of the answer, if there is any. */
  void finish() throws IOException {
    body.close();
    reply.finish();
  }

  public RequestLimits limits() {
    return limits;
  }

  /** The part of the path that the route's pattern calls {@code {name}}, or {@code *}. */
  public String segment(String name) {
    return requireNonNull(segments.get(name), name);
  }

  /** The same for a part that only some of a route's patterns have. */
  public String segment(String name, String otherwise) {
    return segments.getOrDefault(name, otherwise);
  }

  public String path() {
    return request.getHttpURI().getPath();
  }

  /** The URL of the server's root as the client sees it, with no final slash. */
  public String root() {
    return origin(request) + prefix;
  }

  /** The URL of the request, without its query. */
  public String url() {
    return origin(request) + request.getHttpURI().getPath();
  }

  static String origin(Request request) {
    boolean secure =
        request.isSecure() || request.getHeaders().contains(HttpHeader.X_FORWARDED_PROTO, "https");
    String host = request.getHeaders().get(HttpHeader.HOST);
    return (secure ? "https://" : "http://")
        + (host != null ? host : request.getHttpURI().getAuthority());
  }

  public @Nullable String header(String name) {
    return request.getHeaders().get(name);
  }

  public Parameters parameters() {
    return parameters;
  }

  public RequestBody body() {
    return body;
  }

  /** Adds the fields of the body to the parameters, if it is a form, and says whether it was. */
  public boolean readForm() throws IOException {
    boolean form = body.mediaType().equals(RequestBody.FORM);
    if (form && !formRead) {
      formRead = true;
      parameters.add(body.bytes(), body.charset());
    }
    return form;
  }

  /** The format that the client likes best. A parameter {@code Accept} overrides the header. */
  public <F extends Format> Negotiation.Choice<F> choose(List<F> offers) {
    String asked = parameters.one("Accept");
    response.getHeaders().add(HttpHeader.VARY, "Accept");
    return Negotiation.choose(
        asked != null
            ? asked
            : String.join(",", request.getHeaders().getValuesList(HttpHeader.ACCEPT)),
        offers);
  }

  public void setStatus(int status) {
    response.setStatus(status);
  }

  public void setHeader(String name, String value) {
    response.getHeaders().put(name, value);
  }

  /** Tells of what is legal but likely a mistake, in a few short headers of printable ASCII. */
  public void warn(List<String> warnings) {
    for (int i = 0; i < Math.min(warnings.size(), MOST_WARNINGS); i++) {
      boolean isRest = i == MOST_WARNINGS - 1 && warnings.size() > MOST_WARNINGS;
      String text = isRest ? "And " + (warnings.size() - i) + " more" : warnings.get(i);
      if (response.getHeaders().getValuesList(WARNING).size() < MOST_WARNINGS) {
        response.getHeaders().add(WARNING, Printable.ascii(text, LONGEST_WARNING));
      }
    }
  }

  /** Starts an answer of 200. Closing or flushing the stream does nothing. */
  public OutputStream stream(String mediaType) {
    boolean text = mediaType.startsWith("text/") && !mediaType.contains("charset");
    response.setStatus(200);
    response
        .getHeaders()
        .put(HttpHeader.CONTENT_TYPE, text ? mediaType + "; charset=utf-8" : mediaType);
    return reply;
  }

  public void sendText(String text) throws IOException {
    stream("text/plain").write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Sends what has been written so far. The status cannot change after this. */
  public void push() throws IOException {
    reply.push();
  }

  /** Sends nothing until the route returns, so that it never waits for the client. */
  public void holdReply() {
    reply.holdAll();
  }

  /** Lets a plain Jetty handler answer. */
  public void delegate(Request.Handler handler) throws IOException {
    response.setStatus(200);
    try (Blocker.Callback done = Blocker.callback()) {
      if (!handler.handle(request, response, done)) {
        done.succeeded();
        throw Refusal.Kind.NOT_FOUND.because(
            "There is nothing at " + request.getHttpURI().getPath());
      }
      done.block();
    } catch (IOException | RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  Reply reply() {
    return reply;
  }

  /**
   * Whether the client has closed the connection. Jetty does not read while a request is handled,
   * so this does. Call it only once the body has been read.
   */
  public boolean isClientGone() {
    EndPoint endPoint = request.getConnectionMetaData().getConnection().getEndPoint();
    ByteBuffer unexpected = BufferUtil.allocate(256);
    try {
      int count = endPoint.fill(unexpected);
      if (count > 0) {
        // That was part of a pipelined request, which the client will repeat on a new connection.
        Request.addCompletionListener(request, failure -> endPoint.close());
      }
      return count < 0;
    } catch (IOException e) {
      return true;
    }
  }
}
