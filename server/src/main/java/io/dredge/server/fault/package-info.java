/**
 * What users are told when something cannot be done. Every layer throws a {@link
 * io.dredge.server.fault.Refusal}; the command line turns it into an exit status, and the router
 * into an HTTP status.
 */
@InternalUseOnly
@NullMarked
package io.dredge.server.fault;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
