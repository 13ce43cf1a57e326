package org.harvestatlas.model.r;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.harvestatlas.input.MemoryFiles;
import org.harvestatlas.job.JobFile;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.ModelFile;
import org.harvestatlas.model.Parameter;
import org.harvestatlas.model.Time;

/** One script of {@code idioms.R}, and the model that it should give. */
record Idiom(String title, String script) {
  static List<Idiom> all() throws IOException {
    try (InputStream stream = Idiom.class.getResourceAsStream("idioms.R")) {
      return Arrays.stream(new String(stream.readAllBytes(), UTF_8).split("\n## ", -1))
          .skip(1)
          .map(section -> section.split("\n", 2))
          .map(parts -> new Idiom(parts[0], parts[1]))
          .toList();
    }
  }

  Model read() {
    String model = "file: m.R\nseason: " + (title.equals("a season") ? "1" : "");
    MemoryFiles files = new MemoryFiles().with("m.yaml", model).with("m.R", script);
    return JobFile.load("m.yaml", List.of(), files).model();
  }

  Model expected() {
    List<String> lines =
        script
            .lines()
            .filter(line -> line.startsWith("#> "))
            .map(line -> line.substring(3))
            .toList();
    return ModelFile.parse(
        "equations:\n  %s\nparameters: {%s}\nseason: %s"
            .formatted(
                lines.get(0).replace("; ", "\n  "),
                lines.get(1),
                title.equals("a season") ? "1" : ""));
  }

  static Map<String, Double> defaults(Model model) {
    return model.parameters().stream()
        .collect(Collectors.toMap(Parameter::name, Parameter::defaultValue));
  }

  /** The right-hand sides at a state and time. */
  static double[] rates(Model model, Map<String, Double> parameters, double[] state, double time) {
    Map<String, Double> values = new HashMap<>(parameters);
    values.put(Time.NAME, time);
    for (int i = 0; i < state.length; i++) {
      values.put(model.states().get(i).name(), state[i]);
    }
    return model.states().stream()
        .mapToDouble(one -> org.harvestatlas.model.compilation.Arithmetic.value(one.rate(), values))
        .toArray();
  }

  @Override
  public String toString() {
    return title;
  }
}
