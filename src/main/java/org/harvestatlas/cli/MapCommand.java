package org.harvestatlas.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.harvestatlas.cli.output.Heartbeat;
import org.harvestatlas.figures.data.Contents;
import org.harvestatlas.figures.data.MapRequest;
import org.harvestatlas.figures.data.Slice;
import org.harvestatlas.figures.data.ThresholdCurves.Shown;
import org.harvestatlas.figures.drawing.Figure;
import org.harvestatlas.figures.plots.MapFigure;
import org.harvestatlas.spark.SparkSettings;
import org.harvestatlas.spark.source.AtlasData;
import org.harvestatlas.spark.sql.AtlasSql;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code atlas plot map}: one column of an atlas over two parameters. */
@Command(
    name = "map",
    description = "Regimes, or any result, over two parameters of an atlas or a job.")
final class MapCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin SparkOptions spark;
  @Mixin FigureFile file;
  @Mixin FigureData numbers;

  @Mixin DataArgument source;

  @Option(names = "--x", required = true, paramLabel = "P", description = "The parameter across.")
  String x;

  @Option(names = "--y", required = true, paramLabel = "Q", description = "The parameter up.")
  String y;

  @Option(
      names = {"--color", "--colour"},
      paramLabel = "COLUMN|SQL",
      description = "A result, or an expression. Default: the regime.")
  @Nullable String color;

  @Option(
      names = "--share",
      paramLabel = "CONDITION",
      description = "Colours each cell by the share of its rows that meet a condition in SQL.")
  @Nullable String share;

  @Mixin RowOptions rows;

  @Option(
      names = "--all-thresholds",
      description = "Also draws thresholds that change no attractor.")
  boolean allThresholds;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    SparkSettings cluster = spark.settings();
    AtlasData data = source.open(cluster, List.of());
    Contents contents = new Contents(data);
    file.check(contents.job().name());
    numbers.check();
    contents.warning().ifPresent(err::println);
    MapRequest request = new MapRequest(rows.table, x, y, color, share, rows.settings, rows.where);
    contents.check(request);
    Figure figure;
    try (Heartbeat heartbeat = Heartbeat.ofSpark("Reading", err);
        AtlasSql sql = AtlasSql.start(cluster, data, heartbeat::say)) {
      Slice slice = new Slice(contents, sql, request, heartbeat::say);
      Shown shown = allThresholds ? Shown.ALL : Shown.CHANGING_AN_ATTRACTOR;
      figure = MapFigure.of(slice, slice.fetch(sql), sql, shown);
    }
    file.write(figure, contents.job().name());
    numbers.write(figure);
    return 0;
  }
}
