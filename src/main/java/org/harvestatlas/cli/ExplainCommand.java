package org.harvestatlas.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.harvestatlas.cli.output.Heartbeat;
import org.harvestatlas.figures.data.Explanation;
import org.harvestatlas.figures.data.SensitivityAnalysis;
import org.harvestatlas.figures.drawing.Words;
import org.harvestatlas.figures.plots.EffectsFigure;
import org.harvestatlas.input.Amounts;
import org.harvestatlas.input.Limits;
import org.harvestatlas.spark.SparkSettings;
import org.harvestatlas.spark.source.AtlasData;
import org.harvestatlas.spark.sql.AtlasSql;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code atlas explain}: which parameters decide a condition. */
@Command(
    name = "explain",
    description =
        "Ranks the parameters that decide a condition or a number, and finds rules for it.")
final class ExplainCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON
  }

  private static final int BAR_WIDTH = 40;

  @Spec CommandSpec spec;
  @Mixin SparkOptions spark;
  @Mixin DataArgument source;
  @Mixin FigureData numbers;

  @Parameters(
      index = "1",
      paramLabel = "CONDITION",
      description = "In Spark SQL, such as \"regime = 'collapse'\"; or a numeric column.")
  String subject;

  @Option(
      names = "--table",
      paramLabel = "T",
      description = "Default: the one that has the columns named.")
  @Nullable String table;

  @Option(
      names = "--where",
      paramLabel = "SQL",
      description = "Keeps the rows that meet a condition.")
  @Nullable String where;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "For a job: gives a parameter a number, a list a,b,c or a range from:to:count.")
  List<String> settings = new ArrayList<>();

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
  Format format = Format.TEXT;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Also draws the ranking and each parameter's effect. Ends in .png, .svg or .pdf.")
  @Nullable Path figure;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    SparkSettings cluster = spark.settings();
    AtlasData data = source.open(cluster, settings);
    OutputFile drawing =
        figure == null ? null : new OutputFile(OutputGuard.of(spec), "--out", figure);
    if (drawing != null) {
      FigureFile.check(drawing);
    }
    numbers.check();
    SensitivityAnalysis analysis = new SensitivityAnalysis(data, table, subject, where);
    if (data.stored().isPresent()) {
      QueryCommand.warnUnlessWhole(data.stored().get(), err);
    }
    Explanation explanation;
    try (Heartbeat heartbeat = Heartbeat.ofSpark("Reading", err);
        AtlasSql sql = AtlasSql.start(cluster, data, heartbeat::say)) {
      explanation = analysis.run(sql);
    }
    if (drawing != null) {
      FigureFile.save(EffectsFigure.of(explanation), drawing, FigureFile.USUAL_WIDTH);
      err.println("Drew " + figure + ".");
    }
    if (numbers.path != null) {
      numbers.write(EffectsFigure.of(explanation));
    }
    if (format == Format.JSON) {
      out.println(explanation.toJson().toPrettyString());
    } else {
      print(explanation, out);
    }
    return 0;
  }

  private static void print(Explanation explanation, PrintWriter out) {
    String rows = Amounts.count(explanation.rows(), "row") + " of " + explanation.table().label();
    explanation
        .mean()
        .ifPresent(
            mean ->
                out.println(
                    "The mean of %s is %s.".formatted(explanation.subject(), Words.number(mean))));
    out.println(
        "%s holds in %s of %s."
            .formatted(explanation.condition(), percent(explanation.share()), rows));
    out.println();
    out.println(
        "The share of the variance that each parameter explains alone"
            + (explanation.hasErrors() ? ", with its standard error," : ",")
            + "\nand the sign of its effect, as a partial rank correlation:");
    int width =
        explanation.effects().stream()
            .mapToInt(effect -> effect.variable().column().length())
            .max()
            .orElse(1);
    for (Explanation.Effect effect : explanation.effects()) {
      String bar = "#".repeat((int) Math.round(BAR_WIDTH * Math.max(0, effect.importance())));
      out.println(
          String.format(
                  Locale.ROOT,
                  "  %-" + width + "s  %6s%s  %5s  %s",
                  effect.variable().column(),
                  effect.percent(),
                  explanation.hasErrors() ? " %-7s".formatted(effect.plusOrMinus()) : "",
                  effect.signed(),
                  bar)
              .stripTrailing());
    }
    if (!explanation.rules().isEmpty()) {
      out.println();
      out.println("  precision  coverage  rule");
      explanation
          .rules()
          .forEach(
              rule ->
                  out.println(
                      "  %9s  %8s  %s"
                          .formatted(
                              percent(rule.precision()), percent(rule.coverage()), rule.sql())));
      out.println();
      out.println(
          "Precision is how often the condition holds where the rule does. Coverage is the reverse.");
    }
    explanation.notes().forEach(out::println);
  }

  private static String percent(double share) {
    long whole = Limits.GRID_POINTS;
    return Amounts.share(Math.round(share * whole), whole);
  }
}
