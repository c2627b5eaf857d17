/**
 * Who may do what. {@link io.dredge.server.access.Gate} turns a request's headers into a {@link
 * io.dredge.server.access.Caller}, of whom each route requires a role. {@link
 * io.dredge.server.access.UserFile} is the file of hashed secrets.
 */
@InternalUseOnly
@NullMarked
package io.dredge.server.access;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
