package org.harvestatlas.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.harvestatlas.cli.output.Heartbeat;
import org.harvestatlas.figures.data.Contents;
import org.harvestatlas.figures.data.MapRequest;
import org.harvestatlas.figures.data.ResultCurves;
import org.harvestatlas.figures.drawing.Figure;
import org.harvestatlas.figures.plots.CurveFigure;
import org.harvestatlas.input.InputException;
import org.harvestatlas.spark.SparkSettings;
import org.harvestatlas.spark.source.AtlasData;
import org.harvestatlas.spark.sql.AtlasSql;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code atlas plot curve}: one result of an atlas against one axis. */
@Command(
    name = "curve",
    description = "Any result or share against one axis, with a line for each rule.")
final class CurveCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin SparkOptions spark;

  @Mixin FigureFile file;

  @Mixin FigureData numbers;

  @Mixin DataArgument source;

  @Option(
      names = "--x",
      required = true,
      paramLabel = "AXIS|RESULT",
      description = "A parameter or the year; or a result, such as a risk.")
  String x;

  @Option(names = "--y", paramLabel = "COLUMN|SQL", description = "A result, or an expression.")
  @Nullable String y;

  @Option(
      names = "--share",
      paramLabel = "CONDITION",
      description = "In place of --y: the share of rows that meet a condition in SQL.")
  @Nullable String share;

  @Option(
      names = "--along",
      paramLabel = "AXIS",
      description = "If --x is a result, what each line follows. Default: the effort.")
  @Nullable String along;

  @Option(
      names = "--by",
      paramLabel = "NAME",
      description = "A parameter or label with a line for each value. Default: the rule.")
  @Nullable String by;

  @Mixin RowOptions rows;

  @Override
  public Integer call() throws IOException {
    if (y == null && share == null) {
      throw new InputException("Say what to draw: a result with --y, or a condition with --share.");
    }
    PrintWriter err = spec.commandLine().getErr();
    SparkSettings cluster = spark.settings();
    AtlasData data = source.open(cluster, List.of());
    Contents contents = new Contents(data);
    file.check(contents.job().name());
    numbers.check();
    contents.warning().ifPresent(err::println);
    MapRequest result = new MapRequest(rows.table, "", "", y, share, rows.settings, rows.where);
    Figure figure;
    try (Heartbeat heartbeat = Heartbeat.ofSpark("Reading", err);
        AtlasSql sql = AtlasSql.start(cluster, data, heartbeat::say)) {
      ResultCurves curves =
          new ResultCurves(
              contents, sql, new ResultCurves.Request(x, result, along, by), heartbeat::say);
      figure = CurveFigure.of(curves, curves.fetch(sql), rows.where);
    }
    file.write(figure, contents.job().name());
    numbers.write(figure);
    return 0;
  }
}
