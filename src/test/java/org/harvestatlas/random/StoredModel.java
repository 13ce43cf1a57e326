package org.harvestatlas.random;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.JobFile;

/**
 * The random models that tests rely on, kept as job files so that the generator is free to change.
 * The first line of each says what it shows.
 */
public final class StoredModel {
  private StoredModel() {}

  public static String text(String name) {
    try (InputStream text = StoredModel.class.getResourceAsStream(name + ".yaml")) {
      return new String(requireNonNull(text, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Job job(String name) {
    return JobFile.parse(text(name));
  }
}
