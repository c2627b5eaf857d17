package io.dredge.server.fault;

import static java.util.Objects.requireNonNull;

import io.dredge.query.source.ServiceException;
import io.dredge.sail.BusyException;
import io.dredge.sail.CancelledException;
import io.dredge.sail.InconsistencyException;
import io.dredge.sail.RuleException;
import io.dredge.store.control.Cancelled;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.sail.SailConflictException;
import org.jspecify.annotations.Nullable;

/** A failure with a message that is written for the user. It is shown without a stack trace. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The kinds, each with its HTTP status and the label by which RDF4J's client knows it. */
  public enum Kind {
    BAD_REQUEST(400, ""),
    MALFORMED_QUERY(400, "MALFORMED QUERY: "),
    MALFORMED_DATA(400, "MALFORMED DATA: "),
    UNSUPPORTED_LANGUAGE(400, "UNSUPPORTED QUERY LANGUAGE: "),
    UNAUTHENTICATED(401, ""),
    FORBIDDEN(403, ""),
    NOT_FOUND(404, ""),
    WRONG_METHOD(405, ""),
    NOT_ACCEPTABLE(406, ""),
    CONFLICT(409, ""),
    INCONSISTENT(409, ""),
    REPOSITORY_EXISTS(409, "REPOSITORY EXISTS: "),
    GONE(410, ""),
    TOO_LARGE(413, ""),
    UNSUPPORTED_FORMAT(415, "UNSUPPORTED FILE FORMAT: "),
    /** The disk or another server failed. */
    FAILED(500, ""),
    /** A fault in Dredge, whose stack trace belongs in the log. */
    INTERNAL(500, ""),
    UNAVAILABLE(503, "");

    private final int status;
    private final String label;

    Kind(int status, String label) {
      this.status = status;
      this.label = label;
    }

    public int status() {
      return status;
    }

    public String label() {
      return label;
    }

    public Refusal because(String message) {
      return new Refusal(this, message, null);
    }

    public Refusal because(String message, Throwable cause) {
      return new Refusal(this, message, cause);
    }
  }

  private final Kind kind;

  private Refusal(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }

  /** What to tell the user about any failure, however deeply a library has wrapped its cause. */
  public static Refusal of(Throwable failure) {
    Throwable io = null;
    Throwable library = null;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      Refusal known = known(cause);
      if (known != null) {
        return known;
      } else if (cause instanceof IOException) {
        io = cause;
      } else if (cause instanceof RDF4JException) {
        library = cause;
      }
    }
    if (io != null) {
      boolean explained = library != null && !sentence(library).equals(io.toString());
      return Kind.FAILED.because(sentence(explained && library != null ? library : io), failure);
    } else if (library != null) {
      return Kind.BAD_REQUEST.because(sentence(library), failure);
    }
    return Kind.INTERNAL.because("Internal error: " + sentence(failure), failure);
  }

  private static @Nullable Refusal known(Throwable cause) {
    if (cause instanceof Refusal refusal) {
      return refusal;
    } else if (cause instanceof ServiceException service) {
      Refusal reason = of(requireNonNull(service.getCause()));
      return reason
          .kind()
          .because("SERVICE <" + service.endpoint() + ">: " + reason.getMessage(), cause);
    } else if (cause instanceof RuleException) {
      boolean limit = sentence(cause).contains("infer more than the limit");
      return Kind.MALFORMED_DATA.because(
          sentence(cause) + (limit ? " (--max-inferred)" : ""), cause);
    } else if (cause instanceof InconsistencyException) {
      return Kind.INCONSISTENT.because(sentence(cause), cause);
    } else if (cause instanceof Cancelled || cause instanceof CancelledException) {
      String named =
          sentence(cause).replaceFirst("reasoning timeout of \\S+ s", "$0 (--reasoning-timeout)");
      return Kind.UNAVAILABLE.because(named, cause);
    } else if (cause instanceof BusyException) {
      return Kind.UNAVAILABLE.because(
          sentence(cause) + " (--writer-timeout, --max-waiting-writers)", cause);
    } else if (cause instanceof SailConflictException) {
      return Kind.CONFLICT.because(sentence(cause), cause);
    } else if (cause instanceof OutOfMemoryError) {
      return Kind.UNAVAILABLE.because(
          "Out of memory. Give Java more heap, as in JAVA_OPTS=-Xmx8g", cause);
    } else if (cause instanceof StackOverflowError) {
      return Kind.BAD_REQUEST.because(
          "The input has too long a chain of nested parts. Split it up", cause);
    }
    return null;
  }

  /** The message of a failure, completed where the JDK gives only a file name or nothing. */
  public static String sentence(Throwable failure) {
    String message = failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      return message + ": no such file or directory";
    } else if (failure instanceof AccessDeniedException) {
      return message + ": permission denied";
    }
    if (message != null && !message.isBlank()) {
      return message;
    }
    return failure.getCause() != null
        ? sentence(failure.getCause())
        : failure.getClass().getSimpleName();
  }
}
