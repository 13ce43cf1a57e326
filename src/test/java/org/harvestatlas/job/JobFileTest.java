package org.harvestatlas.job;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.harvestatlas.job.grid.Grids.column;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.harvestatlas.input.FileSource;
import org.harvestatlas.input.InputException;
import org.harvestatlas.input.MemoryFiles;
import org.harvestatlas.model.Catalogue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JobFileTest {
  private static final String PLAIN =
      "model: prey-predator\nparameters:\n  mu: 0.002\n  K: 70\n  q2: 70\ntables: [points]\n";

  static Stream<String> savingsOfThePlainJob() {
    return Stream.of(
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(" ", "\u00a0"),
        PLAIN.replace("\n", " \t\n"),
        PLAIN.replace(": ", ":\t"),
        PLAIN.replace("  ", "\t"),
        "---\n" + PLAIN + "...\n---\n",
        PLAIN.replace("mu", "\u00b5"),
        PLAIN.replace("mu", "\u03bc"),
        PLAIN.replace("0.002", "2×10⁻³"),
        PLAIN.replace("0.002", "'2e−3'"),
        PLAIN.replace("0.002", "“.002”"),
        PLAIN.replace("70", "070"),
        PLAIN.replace("K: 70", "K: &same 70").replace("q2: 70", "q2: *same"),
        PLAIN.replace("K: 70", "<<: {K: 70, q2: 1}"),
        PLAIN.replace("[points]", "Points").replace("prey", "Prey"),
        "// saved\n{\n\t\"model\": \"prey-predator\", // as an editor allows\n\t\"tables\": [\"points\",],\n"
            + "\t\"parameters\": {\"\\u03bc\": 2E-3, \"K\": \"70\", \"q2\": 70.0}\n}");
  }

  @ParameterizedTest
  @MethodSource("savingsOfThePlainJob")
  void everySavingGivesTheSameJob(String text) {
    MemoryFiles files = new MemoryFiles().with("job.yaml", text.getBytes(UTF_16));
    Job job = JobFile.load("job.yaml", List.of(), files);

    assertThat(column(job, "mu")).containsExactly(0.002);
    assertThat(job.toJson()).isEqualTo(JobFile.parse(PLAIN).toJson());
  }

  @Test
  void setReplacesWhatTheJobGives() {
    Job job =
        JobFile.load("generalist", List.of("α=0.1,0.2", "E=0:0.3:4", "K = 7"), new MemoryFiles());

    assertThat(job.name()).isEqualTo("generalist");
    assertThat(column(job, "alpha", 3, 2)).containsExactly(0.1, 0.2);
    assertThat(column(job, "E", 0, 4)).containsExactly(0, 0.1, 0.2, 0.3);
    assertThat(column(job, "K")).containsOnly(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          E          | write NAME=VALUE
          k=1        | Did you mean 'K'?
          E=0:1      | from:to:count
          E=0:0.1:.5 | 0.5 is no whole number
          E=1,,2     | '' is not a number
          r=2        | r is set twice
          """)
  void aWrongSetIsRefused(String argument, String message) {
    assertThatThrownBy(() -> JobFile.load("schaefer", List.of("r=1", argument), new MemoryFiles()))
        .hasMessageStartingWith("--set " + argument)
        .hasMessageContaining(message);
  }

  @Test
  void pathsStartFromTheFileTheyAreWrittenIn(@TempDir Path folder) throws IOException {
    Path models = Files.createDirectory(folder.resolve("my models"));
    Files.writeString(models.resolve("a.ode"), "dN/dt=r*n*(1-n/k)-e*n\npar r=1,k=5,e=0");
    Files.writeString(models.resolve("b.yaml"), "{file: a.ode, effort: E, yield: E*N}");
    Path file = folder.resolve("lake.v2.yaml");
    Files.writeString(file, "model: my models\\b.yaml\nparameters: {K: 9}\nstart: {n: 2}");

    Job job = JobFile.load(file.toString(), List.of(), FileSource.local());
    Job bare = JobFile.load(models.resolve("a.ode").toString(), List.of(), FileSource.local());
    Job adjusted = JobFile.load(models.resolve("b.yaml").toString(), List.of(), FileSource.local());

    assertThat(job.name()).isEqualTo("lake.v2");
    assertThat(column(job, "k")).containsExactly(9);
    assertThat(job.start().fixed()).containsEntry("N", 2.0);
    assertThat(bare.tables()).containsExactly(Table.POINTS);
    assertThat(bare.inspectTables())
        .containsExactly(Table.POINTS, Table.EQUILIBRIA, Table.ATTRACTORS);
    assertThat(adjusted.tables()).containsExactly(Table.POINTS, Table.POLICIES);
    assertThat(adjusted.inspectTables())
        .containsExactly(
            Table.POINTS,
            Table.POLICIES,
            Table.EQUILIBRIA,
            Table.ATTRACTORS,
            Table.THRESHOLDS,
            Table.BRANCHES);
  }

  @ParameterizedTest
  @MethodSource("org.harvestatlas.model.Catalogue#names")
  void everyBuiltInHasASmallJobWithinItsRanges(String name) {
    Job job = JobFile.load("jobs/models/" + name + ".yaml", List.of(), FileSource.local());

    assertThat(job.model().states()).isEqualTo(Catalogue.model(name).states());
    assertThat(job.grid().size()).isBetween(100L, 10_000L);
    assertThat(job.notices()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          paramters: {r: 1}               | line 2, paramters: unknown key 'paramters'. Did you mean 'parameters'?
          model: quota                    | line 2, model: the key 'model' is repeated; it is also on line 1
          parameters: {x: 1}              | but a state, which 'start' can set
          parameters: {r: yes}            | parameters.r: 'yes' is not a number
          parameters: {r: 0x10}           | '0x10' is not a number
          parameters: {r: .inf}           | '.inf' is not a number
          parameters: {r: 1e400}          | too large
          parameters: {r: 0,5}            | write numbers with a decimal point
          parameters: {r: '0,5'}          | Use a decimal point
          parameters: {r: [0,5, 1,5]}     | decimal point
          parameters: {r: 1:5}            | Write a range as
          parameters: {r: []}             | the list is empty
          parameters: {r: *none}          | the alias '*none' has no finished anchor
          parameters: &a {r: *a}          | no finished anchor
          parameters: {r: !!binary 1}     | the tag
          parameters: {r: [1, 2}          | line 2: 'parameters: {r: [1, 2}' is not valid YAML
          parameters: {r: {from: 1, to: 2}}                       | either 'count' or 'step'
          parameters: {r: {from: 1, to: 2, step: 0}}              | r.step: a step of 0 never
          parameters: {r: {from: 2, to: 1, step: 1}}              | Give a step below 0
          parameters: {r: {from: 1, to: 2, count: 2.5}}           | not a whole number
          parameters: {r: {from: 1, to: 2, count: 1}}             | cannot include both ends
          parameters: {r: {from: 0, to: 2, count: 3, scale: log}} | a log range cannot reach 0
          parameters: {r: {from: 1, to: 2, count: 3, scale: lg}}  | Did you mean 'log'?
          parameters: {r: {uniform: [1, 2]}}                      | Add 'samples
          tables: [point]                 | Did you mean 'points'?
          search: deep                    | standard, thorough
          effort: F                       | 'F' is not a parameter
          max_effort: 0                   | Give more than 0
          start: {x: -1}                  | '-1' is negative
          start: {y: 1}                   | 'y' is not a state
          along: {parameter: K, from: 1}  | 'to' is missing
          along: {parameter: K, from: 2, to: 1}  | Give the lower end first
          along: {parameter: K, from: -2, to: 1} | leaves the range of K
          cases: absent.csv               | line 2, cases: there is no file absent.csv
          """)
  void aWrongJobIsRefusedWithItsPlaceAndRemedy(String line, String message) {
    assertThatThrownBy(() -> JobFile.parse("model: schaefer\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void faultsOfTheWholeFileAreNamed() {
    assertThatThrownBy(() -> JobFile.parse("")).hasMessageContaining("this is not a job");
    assertThatThrownBy(() -> JobFile.parse("model: quota\nparameters:\n  r: 1\n\tH: 1"))
        .hasMessageContainingAll("line 4", "spaces in place of the tab");
    assertThatThrownBy(() -> JobFile.parse("model: quota\n---\nmodel: allee"))
        .hasMessageContaining("line 3: a second document");
    assertThatThrownBy(() -> JobFile.parse("{\"model\": \"quota\",\n\"model\": \"allee\"}"))
        .hasMessageContaining("line 2, model: the key 'model' is repeated");
    assertThatThrownBy(() -> JobFile.parse("model: feedback-prey\ntables: policies"))
        .hasMessageContaining("policies needs a model with an 'effort' and a 'yield'");
  }

  @Test
  void aValueOutOfRangeIsKeptAndNoted() {
    Job job = JobFile.parse("model: schaefer\nparameters: {K: [5, 0]}");

    assertThat(column(job, "K")).containsExactly(5, 0);
    assertThat(job.notices())
        .singleElement()
        .asString()
        .contains("K: 0 is outside the range (above 0)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m.xml   | <?xml version="1.0"?>~<sbml level="3">~<model name="a: b"/></sbml> | an SBML model
          m.m     | dx = x*(1 - x);                         | MATLAB code
          m.txt   | function dx = f(t, x)~dx = -x; % a: b   | MATLAB code
          m.py    | def f(t, y):~  return -y                | Python code
          m.ipynb | {"cells": [], "nbformat": 4}            | a Jupyter notebook
          m.txt   | f <- function(t, y, p) list(-y)         | Give the file the ending .R
          m.py    | model: schaefer~tables: [points         | line
          """)
  void aFileInAnotherLanguageIsNamedAsSuch(String file, String text, String message) {
    MemoryFiles files =
        new MemoryFiles().with(file, text.replace('~', '\n')).with("j.yaml", "model: " + file);

    assertThatThrownBy(() -> JobFile.load(file, List.of(), files)).hasMessageContaining(message);
    assertThatThrownBy(() -> JobFile.load("j.yaml", List.of(), files))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "E=0:1:0.1 | 0:1:11, or in a job {from: 0, to: 1, step: 0.1}",
        "E=1:0:0.3 | 1:0.1:4"
      })
  void aStepInPlaceOfACountIsTranslated(String argument, String advice) {
    assertThatThrownBy(() -> JobFile.load("schaefer", List.of(argument), new MemoryFiles()))
        .hasMessageContaining(advice);
  }
}
