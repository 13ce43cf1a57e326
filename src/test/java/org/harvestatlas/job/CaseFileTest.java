package org.harvestatlas.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.harvestatlas.job.grid.Grids.column;
import static org.harvestatlas.job.grid.Grids.labels;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.harvestatlas.input.InputException;
import org.harvestatlas.input.MemoryFiles;
import org.harvestatlas.job.grid.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every table here is made up. */
class CaseFileTest {
  private static final String PLAIN = "Lake,r,K\nNorth,0.25,1200\nSouth,1.5,34000.5\n";

  private static Job load(byte[] table, String options, String rest, String... sets) {
    String job = "model: schaefer\ncases: {file: t.csv, " + options + "}\n" + rest;
    return JobFile.load(
        "job.yaml", List.of(sets), new MemoryFiles().with("job.yaml", job).with("t.csv", table));
  }

  private static Job load(String table, String options) {
    return load(table.getBytes(UTF_8), options, "");
  }

  static Stream<String> savingsOfThePlainTable() {
    return Stream.of(
        PLAIN.strip(),
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("\n", "\r\r\n"),
        PLAIN.replace("\n", ",,\n"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", " | "),
        PLAIN.replace(",", "   "),
        PLAIN.replace(",", ";").replace(".", ","),
        PLAIN.replace("r,K", " R , k "),
        PLAIN + "\032",
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Estimates of r and K\n\n" + PLAIN,
        "r, K, and more, by lake\n" + PLAIN.replace(",", ";"),
        "# made up, in 2020\nr,growth rate\nK,capacity\n,,\n" + PLAIN,
        PLAIN + "Source: none, 2020, table 3, page 4\n",
        PLAIN + ",,\nAll figures are made up,,\nand rounded,,\n",
        PLAIN + "Total,,35200.5\n",
        PLAIN + "(2 rows)\n",
        "r,K,Lake\n-,-,\n0.25,1200,North\n1.5,34000.5,South\n",
        "r,K,Lake\n0.25,1200,North\n1.5,34000.5,South\n",
        "r,note,K,cv,Lake\n0.25,,1200,0.1,North\n1.5,late,34000.5,0.2,South\n,Least,,3,\n",
        "Lake,r,K,note,value\nNorth,0.25,1200,,\n,,,Least,1\nSouth,1.5,34000.5,,\n,,,,17,18\n",
        PLAIN.replace("K\n", "K\n,-,-\n"),
        ",Lake,r,K\n,North,0.25,1200\n,,,\n,South,1.5,34000.5\n",
        "Lake,r,K\n,1/yr,tonnes\nNorth,0.25,1200\nLake,r,K\n#East,1,2\nSouth,1.5,34000.5\n",
        "Lake,r,K\nNorth,25%,\"1,200\"\nSouth,'1.5,\"34,000.50\"\n",
        "Lake;r;K\nNorth;0,25;1.200\nSouth;1,5;34.000,5\n",
        "Lake;r;K\nNorth;2,5E-01;1\u202f200\nSouth;1,5;34\u00a0000,5\n",
        "Lake;r;K\nNorth;.25;1'200\nSouth;+1.5;3.40005×10⁴\n",
        "\"\",\"Lake\",\"r\",\"K\"\n\"1\",\"North\",0.25,1200\n\"2\",\"South\",1.5,34000.5\n",
        "\"Lake\",\"r\",\"K\"\n\"1\",\"North\",0.25,1200\n\"2\",\"South\",1.5,34000.5\n",
        "\"Lake\" \"r\" \"K\"\n\"1\" \"North\" 0.25 1200\n\"2\" \"South\" 1.5 34000.5\n",
        "Lake,r,lcl,K,lcl,\"a\nnote\"\nNorth,0.25,x,1200,,\"one,\ntwo\"\nSouth,1.5,,34000.5\n");
  }

  @ParameterizedTest
  @MethodSource("savingsOfThePlainTable")
  void everySavingGivesTheSameCases(String table) {
    Job job = load(table, "");

    assertThat(column(job, "r")).containsExactly(0.25, 1.5);
    assertThat(column(job, "K")).containsExactly(1200, 34000.5);
    assertThat(job.grid().labels())
        .containsExactly(new Grid.Label("Lake", List.of("North", "South")));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true, Étang Ωmega",
    "UTF-8, false, 琵琶湖",
    "UTF-8, false, öst",
    "UTF-16LE, true, Étang",
    "UTF-16BE, true, Étang",
    "UTF-32LE, true, Étang",
    "windows-1252, false, Étang d’Œuf – côté sud",
    "windows-1251, false, Ладожское озеро и северная часть Онежского озера",
    "Shift_JIS, false, びわ湖のあゆとふなの資源についての調査です"
  })
  void encodingsAreDetected(String encoding, boolean marked, String name) {
    String table = (marked ? "\ufeff" : "") + PLAIN.replace("North", name);
    Job job = load(table.getBytes(Charset.forName(encoding)), "", "");

    assertThat(job.grid().labels()).containsExactly(new Grid.Label("Lake", List.of(name, "South")));
    assertThat(String.join("", job.notices()).contains("read as " + encoding))
        .isEqualTo(!encoding.startsWith("UTF"));
  }

  @ParameterizedTest
  @CsvSource({"UTF-16LE, ''", "UTF-16BE, ''", "windows-1252, 'encoding: UTF-8'"})
  void whatCannotBeDecodedIsRefusedUntilItsEncodingIsNamed(String encoding, String options) {
    byte[] table = PLAIN.replace("North", "Étang").getBytes(Charset.forName(encoding));

    assertThatThrownBy(() -> load(table, options, "")).hasMessageContaining("'encoding'");
    assertThat(labels(load(table, "encoding: " + encoding, ""), 0))
        .containsExactly("Étang", "South");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, windows-1252", "UTF-16LE, UTF-16"})
  void aByteOrderMarkOverrulesTheJob(String saved, String named) {
    byte[] table = "\ufeffr,Lake\n0.25,Étang\n".getBytes(Charset.forName(saved));

    assertThat(labels(load(table, "encoding: " + named, ""), 0)).containsExactly("Étang");
  }

  @Test
  void optionsSettleWhatTheFileCannot() {
    byte[] table = "Lake;r;K\nŚniardwy;1;1,200\n".getBytes(Charset.forName("windows-1250"));
    Job job = load(table, "encoding: windows-1250, decimal: comma, separator: ';'", "");

    assertThat(labels(job, 0)).containsExactly("Śniardwy");
    assertThat(column(job, "K")).containsExactly(1.2);
    assertThat(column(load(table, "decimal: point", ""), "K")).containsExactly(1200);
  }

  @Test
  void namedColumnsAreFoundAmongHundredsAndReported() {
    String filler =
        IntStream.range(0, 400).mapToObj(i -> "c" + i % 7).collect(Collectors.joining(","));
    Job job =
        load(
            "%s,Id,r.est,lcl,K (t),lcl,Q\n%s,007,0.3,0.2,900,700,2\n".formatted(filler, filler),
            "columns: {r: r.est, K: lcl#2}, keep: [id, K (t), Q]");

    assertThat(column(job, "K")).containsExactly(700);
    assertThat(job.grid().labels())
        .containsExactly(
            new Grid.Label("id", List.of("007")), new Grid.Label("K (t)", List.of("900")));
    assertThat(job.notices())
        .containsExactly(
            "t.csv: 1 case, with r from 'r.est', K from 'lcl', q from 'Q'. Labels kept: id, K (t)."
                + " At the model's default: E.");
  }

  @Test
  void rowNamesThatAreNotRowNumbersAreKept() {
    Job job = load("\"\",\"r\"\n\"North\",0.25\n", "");

    assertThat(job.grid().labels()).containsExactly(new Grid.Label("row_name", List.of("North")));
  }

  @Test
  void aFirstColumnOfNumbersIsKeptBesideTheFirstOfText() {
    Job job = load("Year,r,Lake,Region\n2020,0.25,North,East\n", "");

    assertThat(job.grid().labels()).extracting(Grid.Label::name).containsExactly("Year", "Lake");
  }

  @Test
  void aMissingNumberKeepsItsRow() {
    Job job = load("Lake,r,K\nA,NA,1\n,0.5,2\nC,#N/A,3\nD,,\n", "");

    assertThat(column(job, "r")).containsExactly(Double.NaN, 0.5, Double.NaN, Double.NaN);
    assertThat(labels(job, 0)).containsExactly("A", null, "C", "D");
    assertThat(job.notices()).anyMatch(n -> n.endsWith("3 of the cases invalid: line 2, 4, 5."));
  }

  @Test
  void casesAreCrossedWithTheAxesAndGiveWayToThem() {
    Job job = load(PLAIN.getBytes(UTF_8), "columns: {r: r}", "parameters: {E: [0, 1]}", "r=7");

    assertThat(column(job, "K")).containsExactly(1200, 1200, 34000.5, 34000.5);
    assertThat(column(job, "r")).containsOnly(7);
    assertThat(labels(job, 0)).containsExactly("North", "North", "South", "South");
    assertThat(job.notices().get(0)).contains("Set by the job, and not by a column: r.");
    assertThat(Job.fromJson(job.toJson()).toJson()).isEqualTo(job.toJson());
  }

  @Test
  void aColumnThatOnlyResemblesAParameterIsPointedOut() {
    Job job = load("Lake,r,K (t)\nA,0.2,500\n", "");

    assertThat(column(job, "K")).containsExactly(100);
    assertThat(job.notices()).anyMatch(notice -> notice.contains("'K (t)' is meant for K"));
  }

  @Test
  void anExactHeaderWinsOverOneInAnotherCase() {
    assertThat(column(load("Lake,k,K\nA,0.2,500\n", ""), "K")).containsExactly(500);
  }

  @ParameterizedTest
  @ValueSource(strings = {"r,K,Q", "r,f,Q", "K,e,n", "F,f,Q"})
  void aHeaderInAnotherCaseIsAmbiguousWhereTheTableTellsCasesApart(String header) {
    assertThatThrownBy(() -> load("Lake," + header + "\nA,1,2,3\n", ""))
        .hasMessageContainingAll("is ambiguous", "add 'columns: {", "under 'parameters'");
  }

  @Test
  void eitherRemedySettlesAHeaderInAnotherCase() {
    String table = "Lake,r,K,Q\nA,1,2,3\n";

    assertThat(column(load(table, "columns: {q: Q}"), "q")).containsExactly(3);
    assertThat(column(load(table.getBytes(UTF_8), "", "parameters: {q: 5}"), "q"))
        .containsExactly(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"LAKE,R,K,Q", "Lake,r,k,q", "Lake,R,k,Q"})
  void aTableThatIgnoresCaseFeedsParametersInAnyCase(String header) {
    Job job = load(header + "\nA,1,2,3\n", "");

    assertThat(List.of("r", "K", "q"))
        .map(name -> column(job, name)[0])
        .containsExactly(1.0, 2.0, 3.0);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("Lake;r;K\nA;1;1,200\n", "", "t.csv, line 2, column K: '1,200' is ambiguous"),
        arguments("Lake;r;K\nA;1;1.200\n", "", "could be 1.2 or 1200"),
        arguments(
            "Lake;r;K\nA;0,5;1.200\nB;0.5;3\n", "", "both '0.5' on line 3 and '0,5' on line 2"),
        arguments("Lake,r,K\nA,0,4,300\n", "", "line 2: the row 'A' has 4 cells"),
        arguments(PLAIN + "East,0.3,12 t\n", "", "line 4, column K: '12 t' is not a number"),
        arguments(PLAIN + "\nEast,0.3,<12\n", "", "line 5, column K: '<12' is not a number"),
        arguments("Lake,r,K\nA,low,high\nB,1,2\n", "", "line 2, column r: 'low'"),
        arguments(PLAIN + "\"East,1,2\n\"West\",3,4\n", "", "line 4: a quote in this row"),
        arguments(
            "Lake,r,r\nA,1,2\n", "", "line 1: 'r' is ambiguous: it is repeated in columns 2, 3"),
        arguments(
            "Lake,growth,size\nA,1,2\n", "", "no column feeds a parameter. The header has Lake,"),
        arguments("Title\nLake;r.est\nA;1\n", "columns: {r: r_est}", "Did you mean 'r.est'?"),
        arguments(PLAIN, "keep: [Lakes]", "cases.keep: the header (t.csv, line 1) has no column"),
        arguments(PLAIN, "columns: {growth: r}", "'growth' is not a parameter of schaefer"),
        arguments(PLAIN, "encoding: ansi", "'ansi' is not a known encoding"),
        arguments(PLAIN, "decimal: comma", "'0.25' is not a number with a decimal comma"),
        arguments(
            PLAIN + "\"East,0.3,12\"\n", "", "line 4: 'East,0.3,12' is a whole row in one cell"),
        arguments(PLAIN + "East;0.3;12\n", "", "is a whole row in one cell"),
        arguments("name,A,B\nr,1,2\nK,3,4\n", "", "line 2: the table has its parameters in rows"),
        arguments("r,1,2\nsize,3,4\n", "columns: {K: size}", "has its parameters in rows"),
        arguments(PLAIN, "sheet: 1", "only an .xlsx workbook has sheets"),
        arguments("Lake,r,K\n", "", "there are no cases under the header"),
        arguments("", "", "the file is empty"),
        arguments("\n\n", "", "the file is empty"),
        arguments("PK\3\4workbook", "", "Save it as CSV"),
        arguments("PAR1\025cut short", "", "this Parquet file is damaged"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void whatIsAmbiguousOrWrongIsRefusedByCause(String table, String options, String message) {
    assertThatThrownBy(() -> load(table, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"snappy", "zstd", "gzip"})
  void parquetFromAnotherWriterIsACaseFile(String codec, @TempDir Path folder)
      throws SQLException, IOException {
    Path file = folder.resolve("t.parquet");
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement()) {
      statement.execute(
          """
          COPY (SELECT Lake, r::FLOAT r, K::DECIMAL(30, 3) K, q::DOUBLE q, Seen::DATE Seen, [1] Nested
                FROM (VALUES ('Öst', 0.4, 1.234, 1, '2020-01-31'), (NULL, NULL, 7, 'NaN'::DOUBLE, NULL))
                t(Lake, r, K, q, Seen)) TO '%s' (COMPRESSION %s)"""
              .formatted(file, codec));
    }
    byte[] bytes = Files.readAllBytes(file);
    Job job = load(bytes, "keep: [Lake, Seen]", "");

    assertThat(column(job, "r")).containsExactly(0.4, Double.NaN);
    assertThat(column(job, "K")).containsExactly(1.234, 7);
    assertThat(column(job, "q")).containsExactly(1, Double.NaN);
    assertThat(List.of(labels(job, 0), labels(job, 1)))
        .containsExactly(Arrays.asList("Öst", null), Arrays.asList("2020-01-31", null));
    assertThatThrownBy(() -> load(bytes, "keep: Nested", ""))
        .hasMessageContaining("'Nested' holds neither plain numbers nor text");
  }
}
