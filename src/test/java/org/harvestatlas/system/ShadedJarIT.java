package org.harvestatlas.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.harvestatlas.job.Workbooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * The jar as it ships. Other tests see the libraries before they are renamed, and beside Spark's
 * copies of whatever the jar forgot to carry.
 */
class ShadedJarIT {
  private static final String SPARK_JARS = "target/spark-jars";
  private static final String NOTICES = "META-INF/licenses/";

  @TempDir Path folder;

  @Test
  void allThatTheJarCanReachLinks() throws IOException {
    try (Stream<Path> jars = Files.list(Path.of(SPARK_JARS))) {
      assertThat(Links.broken(jars.toList())).isEmpty();
    }
  }

  @Test
  void aLibraryThatIsMissingIsNoticed() throws IOException {
    assertThat(Links.broken(List.of())).anyMatch(link -> link.startsWith("org/apache/parquet/"));
  }

  /** Each job reads one kind of model and one of table. The stock settles at K, which is 1234.5. */
  @ParameterizedTest
  @CsvSource({"job.yaml, m.ode, t.xlsx", "job.json, m.R, t.csv", "job.yaml, schaefer, t.parquet"})
  void everyInputFormatIsRead(String job, String model, String table) throws Exception {
    Files.writeString(folder.resolve("m.ode"), "x'=r*x*(1-x/K)\npar r=1,K=1\ninit x=1\ndone\n");
    Files.writeString(
        folder.resolve("m.R"),
        "f <- function(t, y, p) with(as.list(c(y, p)), list(r*x*(1 - x/K)))\node(c(x = 1), 0:9, f, c(r = 1, K = 1))\n");
    Files.writeString(
        folder.resolve("t.csv"), "Lake;K\nÉtang;1234,5\n", Charset.forName("windows-1252"));
    String sheet = Workbooks.row(1, "Lake", "K") + Workbooks.row(2, "Étang", 1234.5);
    Files.write(folder.resolve("t.xlsx"), Workbooks.workbook(UnaryOperator.identity(), sheet));
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement()) {
      statement.execute(
          "COPY (SELECT 'Étang' Lake, 1234.5 K) TO '%s'".formatted(folder.resolve("t.parquet")));
    }
    String text =
        job.endsWith(".json")
            ? "{\"model\": \"%s\", \"cases\": \"%s\", \"tables\": \"points\"}"
            : "model: %s\ncases: %s\ntables: points";
    Files.writeString(folder.resolve(job), text.formatted(model, table));

    assertThat(atlas("inspect", job, "--format", "json"))
        .contains("\"Lake\":\"Étang\"")
        .containsPattern("\"x\":1234\\.(5|49999)");
  }

  @ParameterizedTest
  @CsvSource({"png, PNG", "svg, <svg", "pdf, %PDF"})
  void everyFormatOfFigureIsWritten(String ending, String sign) throws Exception {
    atlas("plot", "effort", "schaefer", "--out", "figure." + ending);

    assertThat(Files.readString(folder.resolve("figure." + ending), ISO_8859_1)).contains(sign);
  }

  @Test
  void everyBundledLibraryAndFontHasItsNotice() throws IOException {
    List<String> libraries =
        Pattern.compile("[^:\\s]+(?=:jar:)")
            .matcher(Files.readString(Path.of("target/bundled.txt")))
            .results()
            .map(MatchResult::group)
            .toList();
    try (JarFile jar = new JarFile(SparkHome.JAR)) {
      List<String> entries = jar.stream().map(ZipEntry::getName).toList();
      String index =
          new String(jar.getInputStream(jar.getEntry(NOTICES + "README.md")).readAllBytes(), UTF_8);

      assertThat(libraries).isNotEmpty().allMatch(library -> index.contains("`" + library + "`"));
      assertThat(entries)
          .filteredOn(name -> name.matches(".*\\.(ttf|otf|woff2?)"))
          .allMatch(font -> index.contains("`" + font + "`"));
      assertThat(
              Pattern.compile("]\\(([^):]+)\\)")
                  .matcher(index)
                  .results()
                  .map(link -> NOTICES + link.group(1)))
          .isNotEmpty()
          .allMatch(entries::contains);
    }
  }

  @Test
  void anOldJavaCanLoadTheMainClassAndIsRefused() throws Exception {
    String version = System.getProperty("java.specification.version");
    try (JarFile jar = new JarFile(SparkHome.JAR);
        URLClassLoader loader =
            Jars.loader(List.of(Path.of(SparkHome.JAR)), ClassLoader.getPlatformClassLoader())) {
      String name = jar.getManifest().getMainAttributes().getValue("Main-Class");
      ClassReader code =
          new ClassReader(jar.getInputStream(jar.getEntry(name.replace('.', '/') + ".class")));
      assertThat(code.readUnsignedShort(6)).isEqualTo(Opcodes.V1_8);
      Method main = loader.loadClass(name).getMethod("main", String[].class);
      System.setProperty("java.specification.version", "11");
      assertThatThrownBy(() -> main.invoke(null, (Object) new String[0]))
          .cause()
          .hasMessageContainingAll("This is Java 11", "17 or later");
    } finally {
      System.setProperty("java.specification.version", version);
    }
  }

  private String atlas(String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dfile.encoding=UTF-8",
                "-cp",
                SparkHome.JAR + ":" + Path.of(SPARK_JARS).toAbsolutePath() + "/*",
                "org.harvestatlas.cli.Main"));
    command.addAll(List.of(arguments));
    try (Child child = new Child(folder, Map.of(), command)) {
      return child.expectExit(0).out();
    }
  }
}
