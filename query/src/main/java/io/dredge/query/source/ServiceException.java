package io.dredge.query.source;

import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.query.QueryEvaluationException;

/** Another endpoint has failed, or could not be asked. */
public final class ServiceException extends QueryEvaluationException {
  private static final long serialVersionUID = 1;

  private final String endpoint;

  public ServiceException(IRI endpoint, QueryEvaluationException cause) {
    super("SERVICE <" + endpoint + ">: " + cause.getMessage(), cause);
    this.endpoint = endpoint.stringValue();
  }

  public String endpoint() {
    return endpoint;
  }
}
