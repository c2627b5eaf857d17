/**
 * The list of what a SAIL is doing, through which any thread can cancel it. Start at {@link
 * io.dredge.sail.activity.Activities}.
 */
@InternalUseOnly
@NullMarked
package io.dredge.sail.activity;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
