/**
 * The term dictionary. Start at {@link io.dredge.store.term.Dictionary}. Any thread may intern,
 * look up and decode. An id means something only to the dictionary that gave it.
 */
@InternalUseOnly
@NullMarked
package io.dredge.store.term;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
