package org.harvestatlas.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import org.harvestatlas.atlas.store.Folder;
import org.harvestatlas.input.FileSource;
import org.harvestatlas.input.InputException;
import org.jspecify.annotations.Nullable;

/**
 * How Spark is to be started, worked out without starting it. What spark-submit or a {@code
 * -Dspark...} option has set always stands, and so does a Spark that is already running.
 */
public final class SparkSettings {
  /** A system property that spark-submit sets, in either deploy mode. */
  public static final String SUBMITTED = "spark.submit.deployMode";

  private static final Pattern LOCAL =
      Pattern.compile("local(?:\\[(\\*|[1-9]\\d{0,5})(?:, *\\d+)?])?");
  private static final String MASTER = "spark.master";

  /** The driver would otherwise remember every task for a web page, and be slow to count them. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "spark.ui.showConsoleProgress",
          "false",
          "spark.ui.retainedTasks",
          "1000",
          "spark.ui.liveUpdate.period",
          "0",
          "spark.hadoop.parquet.page.verify-checksum.enabled",
          "true");

  private final SparkConf conf;
  private final List<String> notices;
  private @Nullable Configuration hadoop;

  private SparkSettings(SparkConf conf, List<String> notices) {
    this.conf = conf;
    this.notices = notices;
  }

  /** The settings for a command, with the master that the user named, if any. */
  public static SparkSettings of(String title, @Nullable String master) throws IOException {
    SparkVersion.require();
    Optional<SparkContext> running = ContextHandle.running();
    SparkConf conf = running.map(SparkContext::getConf).orElseGet(SparkConf::new);
    List<String> notices = new ArrayList<>();
    if (running.isPresent() || isSubmitted()) {
      if (master != null && !master.equals(conf.get(MASTER))) {
        notices.add(
            "Ignoring --master %s: %s chose %s."
                .formatted(
                    master,
                    isSubmitted() ? "spark-submit" : "the running Spark",
                    conf.get(MASTER)));
      }
    } else {
      embed(conf, master == null ? conf.get(MASTER, null) : master);
    }
    conf.setIfMissing("spark.app.name", title);
    DEFAULTS.forEach(conf::setIfMissing);
    if (isSubmitted() && LOCAL.matcher(conf.get(MASTER)).matches()) {
      laptopProfile().forEach(conf::setIfMissing);
    }
    return new SparkSettings(conf, notices);
  }

  static boolean isSubmitted() {
    return System.getProperty(SUBMITTED) != null;
  }

  private static void embed(SparkConf conf, @Nullable String master) throws IOException {
    if (master != null) {
      conf.set(MASTER, master);
    }
    if (master == null || LOCAL.matcher(master).matches()) {
      laptopProfile().forEach(conf::setIfMissing);
    } else if (master.matches("spark://.+:\\d+")) {
      conf.setIfMissing("spark.jars", ownJar());
    } else {
      throw new InputException(
          "--master "
              + master
              + ": write local[N] for N cores, or spark://HOST:PORT. YARN and Kubernetes need"
              + " spark-submit: see docs/clusters.md.");
    }
  }

  /** The installation's conf/laptop.conf, or else the copy in the jar. */
  private static Map<String, String> laptopProfile() throws IOException {
    String folder = System.getProperty("harvestatlas.conf");
    Properties profile = new Properties();
    try (InputStream in =
        folder == null
            ? requireNonNull(SparkSettings.class.getResourceAsStream("laptop.conf"))
            : Files.newInputStream(Path.of(folder, "laptop.conf"))) {
      profile.load(new InputStreamReader(in, UTF_8));
    }
    Map<String, String> settings = new HashMap<>();
    profile.forEach((key, value) -> settings.put(key.toString(), value.toString().strip()));
    return settings;
  }

  private static String ownJar() {
    try {
      return SparkSettings.class
          .getProtectionDomain()
          .getCodeSource()
          .getLocation()
          .toURI()
          .toString();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  public List<String> notices() {
    return List.copyOf(notices);
  }

  /** How many cores will work, if Spark runs inside this process. */
  public OptionalInt localCores() {
    Matcher local = LOCAL.matcher(conf.get(MASTER));
    if (!local.matches()) {
      return OptionalInt.empty();
    }
    int present = Runtime.getRuntime().availableProcessors();
    String asked = local.group(1) == null ? "1" : local.group(1);
    return OptionalInt.of(asked.equals("*") ? present : Math.min(present, Integer.parseInt(asked)));
  }

  /** An atlas's folder. A bare path is on Hadoop's default file system, as everywhere in Spark. */
  public Folder folder(String location) {
    return Folder.at(location, hadoop());
  }

  /** Finds input files on the driver's disk, among spark-submit's {@code --files}, or by URI. */
  public FileSource files() {
    List<String> shipped = new ArrayList<>();
    for (String key : List.of("spark.files", "spark.yarn.dist.files")) {
      if (conf.contains(key)) {
        shipped.addAll(List.of(conf.get(key).split(",")));
      }
    }
    return new ClusterFiles(shipped, hadoop());
  }

  SparkConf conf() {
    return conf.clone();
  }

  /**
   * Hadoop's configuration as Spark makes it. Beyond {@code spark.hadoop.*} it has the S3 endpoint
   * and keys of the environment, without which the driver could talk to another store than its
   * executors.
   */
  public Configuration hadoop() {
    if (hadoop == null) {
      hadoop =
          ContextHandle.running()
              .map(SparkSettings::hadoopOf)
              .orElseGet(() -> SparkHadoopUtil.get().newConfiguration(conf));
    }
    return hadoop;
  }

  /** Notebooks often keep a store's keys in the session's settings. */
  private static Configuration hadoopOf(SparkContext context) {
    scala.Option<SparkSession> session = SparkSession.getActiveSession();
    if (session.isEmpty()) {
      session = SparkSession.getDefaultSession();
    }
    return session.isEmpty()
        ? context.hadoopConfiguration()
        : session.get().sessionState().newHadoopConf();
  }
}
