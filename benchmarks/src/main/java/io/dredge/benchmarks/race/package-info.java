/**
 * Times named queries and updates on several stores, by one method, after comparing their answers.
 * {@code Race} is the way in.
 */
@InternalUseOnly
@NullMarked
package io.dredge.benchmarks.race;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
