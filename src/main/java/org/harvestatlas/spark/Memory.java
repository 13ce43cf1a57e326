package org.harvestatlas.spark;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.OperatingSystemMXBean;
import com.sun.management.VMOption;
import java.lang.management.ManagementFactory;
import org.harvestatlas.atlas.store.AtlasException;

/**
 * The memory of this process, and what to do if it is too little.
 *
 * @param heap the most bytes that the heap may grow to
 * @param total those of the machine, or of the container
 */
public record Memory(long heap, long total) {
  private static final long MB = 1 << 20;

  /** Spark refuses to start on less. */
  private static final long LEAST_HEAP = 450 * MB;

  /** What a JVM with Spark in it needs beside its heap: classes, compiled code and stacks. */
  private static final long BESIDE_HEAP = 400 * MB;

  public static Memory ofThisProcess() {
    long total =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    return new Memory(Runtime.getRuntime().maxMemory(), Math.min(total, statedTotal()));
  }

  /** -XX:MaxRAM is how users state a limit that the JVM cannot see, such as a batch queue's. */
  private static long statedTotal() {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      VMOption stated = jvm.getVMOption("MaxRAM");
      long bytes = Long.parseLong(stated.getValue());
      return stated.getOrigin() == VMOption.Origin.DEFAULT || bytes <= 0 ? Long.MAX_VALUE : bytes;
    } catch (IllegalArgumentException noSuchOption) {
      return Long.MAX_VALUE;
    }
  }

  /** Whether memory ran out, however deeply Spark has wrapped that. */
  public static boolean ranOut(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return true;
      }
    }
    return false;
  }

  void requireEnoughForSpark() {
    if (heap < LEAST_HEAP) {
      throw new AtlasException(
          "Spark needs a heap of %d MB. %s".formatted(LEAST_HEAP / MB, advice()));
    }
  }

  /** A larger heap is advised only if there is room for one that is worth a second try. */
  public String advice() {
    String state = "The heap has %d MB of the %d MB here. ".formatted(heap / MB, total / MB);
    long room = Math.min(total - BESIDE_HEAP, total / 5 * 4);
    if (room < Math.max(heap, LEAST_HEAP) / 5 * 6) {
      return state + "Use a machine or a container with more memory.";
    }
    String option = SparkSettings.isSubmitted() ? "--driver-memory " : "ATLAS_JAVA_OPTS=-Xmx";
    return state + "Allow more, up to %s%dm.".formatted(option, room / MB);
  }
}
