package org.harvestatlas.spark.sql;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.CatalogUtils;
import org.apache.spark.sql.catalyst.plans.logical.InsertIntoDir;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.harvestatlas.atlas.store.Atlas;
import org.harvestatlas.atlas.store.AtlasException;
import org.harvestatlas.atlas.tables.Column;
import org.harvestatlas.input.InputException;
import org.harvestatlas.job.Table;
import org.harvestatlas.spark.ContextHandle;
import org.harvestatlas.spark.Failures;
import org.harvestatlas.spark.SparkSettings;
import org.harvestatlas.spark.source.AtlasData;
import org.harvestatlas.spark.source.AtlasSource;
import org.jspecify.annotations.Nullable;
import scala.runtime.BoxedUnit;

/** Spark SQL with each table of an atlas or a job as a view of its own name. */
public final class AtlasSql implements AutoCloseable {
  private static final int MESSAGE_LINES = 6;

  /** A result that is known to have no more rows than this is fetched at once. */
  private static final long FEW_ROWS = 100_000;

  /** One that is expected to take no more bytes than this is computed before it is read. */
  private static final long FEW_BYTES = 32 << 20;

  /** SQLSTATE classes of faults in a statement: feature, cardinality, data, syntax or access. */
  private static final List<String> USER_FAULTS = List.of("0A", "21", "22", "42");

  private final ContextHandle context;
  private final SparkSession session;
  private final AtlasData data;

  private AtlasSql(ContextHandle context, AtlasData data) {
    this.context = context;
    this.data = data;
    // A session of its own, so that a borrowed one keeps its views and settings.
    session = SparkSession.builder().getOrCreate().newSession();
    session.conf().set("spark.sql.datetime.java8API.enabled", "true");
    for (Table table : data.tables()) {
      AtlasSource.read(session, data, table).createOrReplaceTempView(table.label());
    }
  }

  public static AtlasSql start(SparkSettings settings, Atlas atlas) {
    return start(settings, AtlasData.of(settings, atlas), notice -> {});
  }

  public static AtlasSql start(SparkSettings settings, AtlasData data, Consumer<String> notices) {
    ContextHandle context = ContextHandle.open(settings);
    try {
      if (data.stored().isEmpty()) {
        context.checkVectorApi(notices);
      }
      return new AtlasSql(context, data);
    } catch (RuntimeException e) {
      context.close();
      throw e;
    }
  }

  public AtlasData data() {
    return data;
  }

  /**
   * Runs a statement, and hands over its column names and its rows, which are fetched a partition
   * at a time. Arrays come as lists, maps and structs as maps.
   */
  public void execute(
      String statement, BiConsumer<List<String>, Iterator<List<@Nullable Object>>> reader) {
    try {
      Dataset<Row> result = session.sql(statement);
      // Only collecting stops at the first partitions that fill a LIMIT.
      Iterator<Row> rows =
          hasFewRows(result)
              ? result.collectAsList().iterator()
              : computedSideBySide(result).toLocalIterator();
      // Most failures come with the first rows, and then nothing should have been printed.
      boolean unused = rows.hasNext();
      reader.accept(
          List.of(result.columns()),
          new Iterator<>() {
            @Override
            public boolean hasNext() {
              return rows.hasNext();
            }

            @Override
            public List<@Nullable Object> next() {
              return cells(rows.next());
            }
          });
    } catch (Exception e) { // Scala throws AnalysisException without declaring it.
      throw explain(e);
    }
  }

  private static boolean hasFewRows(Dataset<Row> result) {
    scala.Option<Object> most = result.queryExecution().optimizedPlan().maxRows();
    return most.isDefined() && (Long) most.get() <= FEW_ROWS;
  }

  /**
   * Whoever takes a result one partition at a time computes it on one core. So a small result of a
   * job is first computed on all, into Spark's own store, which spills to disk if it must.
   */
  private Dataset<Row> computedSideBySide(Dataset<Row> result) {
    double bytes = result.queryExecution().optimizedPlan().stats().sizeInBytes().doubleValue();
    return data.stored().isEmpty() && bytes <= FEW_BYTES ? result.localCheckpoint() : result;
  }

  /** Writes the rows of a query as the one file of a new folder, which keeps their order. */
  public void writeParquet(String query, Path folder) {
    // Alone, so that a slip is reported in the user's own words.
    collect("DESCRIBE QUERY\n" + query);
    try {
      Dataset<Row> result = session.sql(query);
      computedSideBySide(result).coalesce(1).write().parquet("file:" + folder);
    } catch (Exception e) { // Scala throws AnalysisException without declaring it.
      throw explain(e);
    }
  }

  /** All the rows of a statement that has few, with its partitions read side by side. */
  public List<List<@Nullable Object>> collect(String statement) {
    try {
      return session.sql(statement).collectAsList().stream().map(AtlasSql::cells).toList();
    } catch (Exception e) { // Scala throws AnalysisException without declaring it.
      throw explain(e);
    }
  }

  /** Gives a name to the queries that this thread runs from now on, for {@link #cancel}. */
  public void nameQueries(String name) {
    session.sparkContext().setJobGroup(name, name, false);
  }

  /** Makes the queries of that name fail, if they are running now. */
  public void cancel(String name) {
    session.sparkContext().cancelJobGroup(name);
  }

  /** The local files that a query reads by their paths, as in {@code FROM csv.`stocks.csv`}. */
  public List<Path> filesReadBy(String statement) {
    try {
      // As a subquery, since Spark runs any other kind of statement as soon as it sees it.
      return Stream.of(session.sql("SELECT * FROM (\n" + statement + "\n)").inputFiles())
          .map(URI::create)
          .filter(file -> "file".equals(file.getScheme()))
          .map(file -> Path.of(file.getPath()))
          .toList();
    } catch (Exception noQuery) { // Running the statement reports a slip in the user's own words.
      return List.of();
    }
  }

  /** The folders that a statement would empty by {@code INSERT OVERWRITE DIRECTORY}. */
  public List<String> foldersEmptiedBy(String statement) {
    List<String> folders = new ArrayList<>();
    try {
      session
          .sessionState()
          .sqlParser()
          .parsePlan(statement)
          .foreach(
              node -> {
                if (node instanceof InsertIntoDir insert) {
                  folders.add(CatalogUtils.URIToString(insert.storage().locationUri().get()));
                }
                return BoxedUnit.UNIT;
              });
    } catch (Exception e) {
      throw explain(e);
    }
    return folders;
  }

  /** What an SQL expression gives. */
  public enum Kind {
    CONDITION,
    NUMBER,
    TEXT,
    OTHER
  }

  /** The kind of a statement's first column. Nothing is read. */
  public Kind kindOf(String statement) {
    try {
      DataType type = session.sql(statement).schema().fields()[0].dataType();
      if (type instanceof BooleanType) {
        return Kind.CONDITION;
      }
      return type instanceof NumericType
          ? Kind.NUMBER
          : type instanceof StringType ? Kind.TEXT : Kind.OTHER;
    } catch (Exception e) { // Scala throws AnalysisException without declaring it.
      throw explain(e);
    }
  }

  /** Sums the rows of a statement, which must have some, laid out as {@link BinnedSums} says. */
  public BinnedSums sum(String statement, List<BinnedSums.Binning> binnings, int tests) {
    try {
      return session
          .sql(statement)
          .queryExecution()
          .toRdd()
          .toJavaRDD()
          .mapPartitions(rows -> List.of(new BinnedSums(binnings, tests, rows)).iterator())
          .reduce(BinnedSums::plus);
    } catch (Exception e) { // Scala throws AnalysisException without declaring it.
      throw explain(e);
    }
  }

  private RuntimeException explain(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException || cause instanceof AtlasException) {
        return (RuntimeException) cause;
      }
      if (cause instanceof SparkThrowable spark && condition(spark) != null) {
        if ("TABLE_OR_VIEW_NOT_FOUND".equals(condition(spark))) {
          return new InputException(
              data.noTable(String.valueOf(spark.getMessageParameters().get("relationName"))),
              failure);
        }
        List<String> renamed = renamed(spark.getMessageParameters().get("objectName"));
        if (!renamed.isEmpty()) {
          return new InputException(
              "There is no column %s: SQL ignores case, so it was renamed. Did you mean %s?"
                  .formatted(
                      spark.getMessageParameters().get("objectName"), String.join(" or ", renamed)),
              failure);
        }
        String state = String.valueOf(spark.getSqlState());
        if (USER_FAULTS.stream().anyMatch(state::startsWith)) {
          return new InputException(brief(cause), failure);
        }
      }
      if (cause instanceof AnalysisException) {
        return new InputException(brief(cause), failure);
      }
    }
    return new AtlasException("The query failed: " + Failures.reason(failure), failure);
  }

  /**
   * The columns that a name became, if another differed from it only in case. Its own comes first.
   */
  private List<String> renamed(@Nullable String quoted) {
    String name = String.valueOf(quoted).replaceAll("^.*`\\.|`", "");
    return data.tables().stream()
        .flatMap(table -> data.columns(table).stream())
        .map(Column::name)
        .filter(column -> column.matches("(?i)" + Pattern.quote(name) + "_(upper|lower)"))
        .distinct()
        .sorted(Comparator.comparing(column -> !column.startsWith(name)))
        .toList();
  }

  @SuppressWarnings("deprecation") // Spark 3.5 lacks its successor, getCondition.
  private static @Nullable String condition(SparkThrowable failure) {
    return failure.getErrorClass();
  }

  /** Spark's reason without the query plan that it appends. */
  private static String brief(Throwable failure) {
    String message =
        failure instanceof AnalysisException analysis
            ? analysis.getSimpleMessage()
            : String.valueOf(failure.getMessage());
    return message
        .lines()
        .filter(line -> !line.isBlank())
        .limit(MESSAGE_LINES)
        .collect(Collectors.joining("\n"));
  }

  private static List<@Nullable Object> cells(Row row) {
    List<@Nullable Object> cells = new ArrayList<>(row.length());
    for (int i = 0; i < row.length(); i++) {
      cells.add(plain(row.get(i)));
    }
    return cells;
  }

  /** Scala's collections are walked by their iterators, which 2.12 and 2.13 share. */
  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof scala.collection.Seq<?> array) {
      List<@Nullable Object> items = new ArrayList<>();
      for (scala.collection.Iterator<?> all = array.iterator(); all.hasNext(); ) {
        items.add(plain(all.next()));
      }
      return items;
    }
    if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    if (value instanceof scala.collection.Map<?, ?> map) {
      for (scala.collection.Iterator<?> all = map.iterator(); all.hasNext(); ) {
        scala.Tuple2<?, ?> entry = (scala.Tuple2<?, ?>) all.next();
        fields.put(String.valueOf(entry._1()), plain(entry._2()));
      }
    } else if (value instanceof Row struct) {
      String[] names = struct.schema().fieldNames();
      for (int i = 0; i < names.length; i++) {
        fields.put(names[i], plain(struct.get(i)));
      }
    } else {
      return value;
    }
    return fields;
  }

  @Override
  public void close() {
    context.close();
  }
}
