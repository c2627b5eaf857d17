package io.dredge.server.activity;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Collects all garbage, also where Java's options make {@code System.gc()} do nothing or only a
 * part of that. A histogram of the live objects starts with a full collection under any options.
 */
final class FullCollection {
  private static final Logger LOG = LoggerFactory.getLogger(FullCollection.class);

  /** Null if {@code System.gc()} will do. It is set up early, while there is memory for that. */
  private final @Nullable MBeanServer diagnostics =
      isSet("DisableExplicitGC") || isSet("ExplicitGCInvokesConcurrent")
          ? ManagementFactory.getPlatformMBeanServer()
          : null;

  private static boolean isSet(String option) {
    try {
      HotSpotDiagnosticMXBean java =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return java != null && Boolean.parseBoolean(java.getVMOption(option).getValue());
    } catch (IllegalArgumentException notHotSpot) {
      return false;
    }
  }

  /** Gives false if garbage may be left. */
  boolean run() {
    // The collectors that never pause for long take this call as a whole cycle.
    System.gc();
    try {
      if (diagnostics != null) {
        diagnostics.invoke(
            new ObjectName("com.sun.management:type=DiagnosticCommand"),
            "gcClassHistogram",
            new Object[] {new String[0]},
            new String[] {String[].class.getName()});
      }
      return true;
    } catch (JMException e) {
      LOG.debug("Java would not collect its garbage", e);
      return false;
    }
  }
}
