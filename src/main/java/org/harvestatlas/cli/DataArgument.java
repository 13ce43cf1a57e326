package org.harvestatlas.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.harvestatlas.spark.SparkSettings;
import org.harvestatlas.spark.source.AtlasData;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The first argument of the commands that read: an atlas, or a job to compute as it is read. */
final class DataArgument {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "DIR|JOB",
      description = "An atlas's folder; or a job, whose rows are computed as they are read.")
  String location;

  /** Opens it, so that a long computation is announced before it starts. */
  AtlasData open(SparkSettings cluster, List<String> settings) throws IOException {
    PrintWriter err = command.commandLine().getErr();
    AtlasData data =
        AtlasData.open(cluster, OutputGuard.of(command).files(cluster), location, settings);
    data.notices().forEach(err::println);
    return data.watchedBy(
        forecast -> {
          err.println(forecast + " Ctrl-C stops it. To compute less, fix more parameters.");
          err.flush();
        });
  }
}
