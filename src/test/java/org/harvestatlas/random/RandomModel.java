package org.harvestatlas.random;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A random ecological model, as the text of a job that draws every parameter within a factor of 2
 * of its default. Sizes are of order 1. Nothing in the product was built on any one of them.
 */
public final class RandomModel {
  /** How time passes in the models drawn. */
  public enum Kind {
    CONTINUOUS,
    DISCRETE,
    SEASONAL
  }

  private final Random random;
  private final Map<String, String> equations = new LinkedHashMap<>();
  private final Map<String, String> species = new LinkedHashMap<>();
  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private final Kind kind;

  /** The parameter that sets the fishing, and the catch. */
  private String effort = "";

  private String caught = "";

  private RandomModel(Kind kind, long seed) {
    this.kind = kind;
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** The job of one model, with so many points. */
  public static String job(Kind kind, long seed, int points) {
    RandomModel model = drawn(kind, seed);
    Map<String, String> draws = new LinkedHashMap<>();
    model.parameters.forEach(
        (name, value) ->
            draws.put(name, "{loguniform: {min: " + value / 2 + ", max: " + value * 2 + "}}"));
    return model.text() + "parameters: %s\nsamples: %d\n".formatted(mapping(draws, ""), points);
  }

  /** The job of the same model at its defaults, with its fishing as effort and yield. */
  public static String fishery(Kind kind, long seed) {
    RandomModel model = drawn(kind, seed);
    if (kind == Kind.DISCRETE) {
      model.fishAfterStep();
    }
    return model.text() + "  effort: %s\n  yield: '%s'\n".formatted(model.effort, model.caught);
  }

  private static RandomModel drawn(Kind kind, long seed) {
    RandomModel model = new RandomModel(kind, seed);
    if (kind == Kind.DISCRETE) {
      model.annual();
    } else {
      model.community(kind == Kind.SEASONAL ? 3 : 8);
    }
    return model;
  }

  private String text() {
    return "model:\n  equations: %s\n  parameters: %s\n  species: %s\n%s"
        .formatted(
            mapping(equations, "'"),
            mapping(parameters, ""),
            mapping(species, "'"),
            kind == Kind.DISCRETE
                ? "  time: discrete\n"
                : kind == Kind.SEASONAL ? "  season: T\n" : "");
  }

  private static String mapping(Map<String, ?> entries, String quote) {
    return entries.entrySet().stream()
        .map(e -> e.getKey() + ": " + quote + e.getValue() + quote)
        .collect(Collectors.joining(", ", "{", "}"));
  }

  /** A new parameter, with a default between two values. */
  private String p(double low, double high) {
    String name = "p" + parameters.size();
    parameters.put(name, Math.round(1e4 * low * Math.pow(high / low, random.nextDouble())) / 1e4);
    return name;
  }

  private void add(String state, String term) {
    equations.merge(
        state, term, (sum, next) -> sum + " " + (next.startsWith("-") ? next : "+ " + next));
  }

  private String population(String name) {
    species.put(name, name);
    equations.put(name, "0");
    return name;
  }

  private void community(int mostStates) {
    if (kind == Kind.SEASONAL) {
      parameters.put("T", 1 + Math.rint(60 * random.nextDouble()) / 10);
    }
    int states = 1 + (int) (mostStates * Math.pow(random.nextDouble(), 1.5));
    switch (states == 1 ? 0 : random.nextInt(5)) {
      case 0 -> chain(Math.min(states, 4));
      case 1 -> patches(states);
      case 2 -> stages(Math.min(states, 5));
      case 3 -> competitors(states);
      default -> web(states);
    }
    String fished = List.copyOf(equations.keySet()).get(random.nextInt(equations.size()));
    String season = kind == Kind.SEASONAL && random.nextBoolean() ? "if(t < 0.3*T, 3, 0)*" : "";
    effort = p(0.02, 0.2);
    caught =
        season
            + effort
            + "*"
            + fished
            + (random.nextInt(4) == 0 ? "/(" + p(0.1, 0.5) + " + " + fished + ")" : "");
    add(fished, "-" + caught);
  }

  /** Logistic, theta-logistic, Gompertz, or with a strong or a weak Allee effect. */
  private void grow(String x, int form) {
    String r =
        p(0.7, 1.5) + (kind == Kind.SEASONAL ? "*(1 + " + p(0.15, 0.45) + "*sin(2*pi*t/T))" : "");
    String k = p(0.7, 1.5);
    add(
        x,
        switch (form) {
          case 0 -> "%s*%s*(1 - (%2$s/%s)^%s)".formatted(r, x, k, p(0.5, 2));
          case 1 -> "0.5*%s*%s*log(%s/%2$s)".formatted(r, x, k);
          case 2 -> "2*%s*%s*(1 - %2$s/%s)*(%2$s - %s)".formatted(r, x, k, p(0.05, 0.25));
          case 3 -> "%s*%s*(1.5*%2$s/(%s + %2$s) - 0.2 - %2$s/%s)".formatted(r, x, p(0.05, 0.3), k);
          default -> "%s*%s*(1 - %2$s/%s)".formatted(r, x, k);
        });
  }

  /** Holling's types I to IV, Ivlev's, or Beddington and DeAngelis's. */
  private void eat(String prey, String predator, double pace) {
    String a = p(1.5 * pace, 5 * pace);
    String response =
        switch (random.nextInt(8)) {
          case 0 -> "0.5*%s*%s".formatted(a, prey);
          case 1 -> "3*%s*%s^2/(1 + %s*%2$s^2)".formatted(a, prey, p(3, 20));
          case 2 -> "%s*%s/(1 + %s*%2$s^2)".formatted(a, prey, p(2, 10));
          case 3 -> "0.4*%s*(1 - exp(-%s*%s))".formatted(a, p(1.5, 4), prey);
          case 4 -> "%s*%s/(1 + %s*%2$s + %s*%s)".formatted(a, prey, p(1, 4), p(0.2, 1), predator);
          default -> "%s*%s/(1 + %s*%2$s)".formatted(a, prey, p(1, 4));
        };
    add(prey, "-" + predator + "*" + response);
    add(predator, p(0.5, 0.9) + "*" + predator + "*" + response);
  }

  private void die(String x, double pace) {
    add(
        x,
        "-"
            + p(0.1 * pace, 0.4 * pace)
            + "*"
            + x
            + (random.nextInt(3) == 0 ? " - " + p(0.02 * pace, 0.2 * pace) + "*" + x + "^2" : ""));
  }

  /** A food chain, whose top may eat the bottom too. */
  private void chain(int levels) {
    grow(population("x0"), random.nextInt(7));
    for (int i = 1; i < levels; i++) {
      eat("x" + (i - 1), population("x" + i), Math.pow(0.4, i - 1));
      die("x" + i, Math.pow(0.3, i - 1));
    }
    if (levels > 2 && random.nextBoolean()) {
      eat("x0", "x2", 0.1);
    }
  }

  /** A row of patches, with a prey alone or with its predator. */
  private void patches(int states) {
    boolean preyed = states >= 4 && random.nextBoolean();
    int count = preyed ? states / 2 : Math.min(states, 5);
    int form = 2 + random.nextInt(preyed ? 5 : 3);
    for (int k = 0; k < count; k++) {
      grow("x" + k, form);
      if (preyed) {
        eat("x" + k, "y" + k, 1);
        die("y" + k, 1);
      }
    }
    for (String name : preyed ? List.of("x", "y") : List.of("x")) {
      String rate = p(0.003, 0.2);
      for (int k = 1; k < count; k++) {
        add(name + k, "%s*(%s%d - %2$s%d)".formatted(rate, name, k - 1, k));
        add(name + (k - 1), "%s*(%s%d - %2$s%d)".formatted(rate, name, k, k - 1));
      }
      species.put(
          name,
          IntStream.range(0, count).mapToObj(k -> name + k).collect(Collectors.joining(" + ")));
    }
  }

  /** Juveniles and adults, with crowded recruitment or maturation, under a chain of predators. */
  private void stages(int states) {
    String births =
        switch (random.nextInt(4)) {
          case 0 -> "%s*a*exp(-%s*a)".formatted(p(2, 12), p(1, 3));
          case 1 -> "%s*a^2/(%s + a^2)".formatted(p(0.7, 1.5), p(0.05, 0.3));
          default -> "%s*a/(1 + %s*a)".formatted(p(1.5, 4), p(1, 3));
        };
    String maturing =
        p(0.4, 1.5) + "*j" + (random.nextInt(3) == 0 ? "/(1 + " + p(1, 4) + "*j^2)" : "");
    add("j", births + " - " + maturing + " - " + p(0.05, 0.4) + "*j");
    add("a", maturing + " - " + p(0.1, 0.4) + "*a");
    if (kind == Kind.SEASONAL) {
      add("j", "%s*sin(2*pi*t/T)*%s".formatted(p(0.2, 0.45), births));
    }
    species.put("stock", "j + a");
    for (int i = 2; i < states; i++) {
      eat(
          i == 2 || random.nextBoolean() ? (random.nextBoolean() ? "a" : "j") : "x" + (i - 1),
          population("x" + i),
          0.6);
      die("x" + i, 1);
    }
  }

  private void competitors(int count) {
    int form = random.nextInt(3) == 0 ? 3 : 4;
    for (int i = 0; i < count; i++) {
      grow(population("x" + i), form);
      for (int j = 0; j < count; j++) {
        if (j != i && random.nextInt(count) < 3) {
          add("x" + i, "-%s*x%d*x%d".formatted(p(0.3, 1.6), i, j));
        }
      }
    }
  }

  /** Producers that compete, and consumers that each eat one or two of the species before them. */
  private void web(int count) {
    int producers = 1 + count / 4;
    for (int i = 0; i < count; i++) {
      String x = population("x" + i);
      if (i < producers) {
        grow(x, 2 + random.nextInt(8));
        add(x, i == 0 ? "0" : "-%s*x0*%s".formatted(p(0.2, 1), x));
      } else {
        double pace = i < 2 * producers ? 0.8 : 0.4;
        random.ints(2, 0, i).distinct().boxed().toList().forEach(prey -> eat("x" + prey, x, pace));
        die(x, pace);
      }
    }
  }

  /** Stocks that step from year to year: alone, by age, in competition, or with a parasitoid. */
  private void annual() {
    int form = random.nextInt(4);
    int count = form == 0 ? 1 : form == 1 ? 2 + random.nextInt(4) : 2 + random.nextInt(2);
    if (form == 1) {
      String spawners =
          "("
              + IntStream.range(1, count).mapToObj(i -> "n" + i).collect(Collectors.joining(" + "))
              + ")";
      equations.put("n0", p(1, 4) + "*" + spawners + "*" + crowding(spawners));
      for (int i = 1; i < count; i++) {
        equations.put(
            "n" + i, p(0.2, 0.45) + "*(n" + (i - 1) + (i == count - 1 ? " + n" + i : "") + ")");
      }
      species.put("stock", spawners);
      return;
    }
    for (int i = 0; i < count; i++) {
      String x = population("x" + i);
      String crowd = form == 2 ? "(%s + %s*x%d)".formatted(x, p(0.3, 1.2), (i + 1) % count) : x;
      equations.put(x, x + "*" + crowding(crowd));
      if (form == 3 && i > 0) {
        String escape = "exp(-" + p(1.5, 4) + "*" + x + ")";
        equations.put(x, "%s*x%d*(1 - %s)".formatted(p(0.5, 1), i - 1, escape));
        equations.put("x" + (i - 1), equations.get("x" + (i - 1)) + "*" + escape);
      }
    }
  }

  private void fishAfterStep() {
    String fished = List.copyOf(equations.keySet()).get(random.nextInt(equations.size()));
    String grown = equations.get(fished);
    effort = p(0.02, 0.2);
    caught = "%s*(1 - exp(-%s))".formatted(grown, effort);
    equations.put(fished, "%s*exp(-%s)".formatted(grown, effort));
  }

  /** Ricker's, Beverton and Holt's, Hassell's, or Ricker's with depensation. */
  private String crowding(String x) {
    return switch (random.nextInt(5)) {
      case 0 -> "%s/(1 + %s*%s)".formatted(p(2, 5), p(1, 3), x);
      case 1 -> "%s/(1 + %s*%s)^%s".formatted(p(4, 15), p(0.5, 1.5), x, p(1.5, 4));
      case 2 -> "exp(%s*(1 - %s))*%2$s/(%s + %2$s)".formatted(p(1, 2), x, p(0.1, 0.5));
      default -> "exp(%s*(1 - %s))".formatted(p(0.7, 1.8), x);
    };
  }
}
