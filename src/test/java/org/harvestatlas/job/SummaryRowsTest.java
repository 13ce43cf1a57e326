package org.harvestatlas.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.harvestatlas.job.grid.Grids.labels;

import java.util.List;
import org.harvestatlas.input.MemoryFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Made-up stocks. By hand, r and K of the first two have the sums 1.1 and 1800, the means 0.55 and
 * 900, the standard deviations 0.354 and 424, and the standard errors 0.25 and 300.
 */
class SummaryRowsTest {
  private static final String TWO = "Stock,r,K\nPike,0.3,1200\nPerch,0.8,600\n";

  private static Job load(String table) {
    MemoryFiles files = new MemoryFiles().with("j.yaml", "{model: schaefer, cases: t.csv}");
    return JobFile.load("j.yaml", List.of(), files.with("t.csv", table));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total (2 stocks)",
        "All stocks",
        "TOTAL:",
        "Total (Baltic)",
        "Sub-total",
        "Weighted mean",
        "Std. dev.",
        "Mean ± SD",
        "Standard error",
        "Overall",
        "SD",
        "S.D.",
        "SD (n = 2)"
      })
  void aNameThatNoStockHasIsEnough(String name) {
    Job job = load(TWO + name + ",7,7\n");

    assertThat(labels(job, 0)).containsExactly("Pike", "Perch");
    assertThat(job.notices()).anyMatch(notice -> notice.contains("line 4 (" + name + ")"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total Baltic,1.1,1800",
        "Baltic total,0.47,1800",
        "Total Baltic,,1800",
        "All Baltic stocks,1.1,1800",
        "Mean Baltic,0.55,900",
        "SD,0.35,424",
        "SE,0.25,300",
        "Min,0.3,600",
        "n,2,2"
      })
  void aDoubtfulNameIsASummaryIfItsNumbersAre(String row) {
    Job job = load(TWO + row + "\nRoach,0.4,50\n");

    assertThat(labels(job, 0)).containsExactly("Pike", "Perch", "Roach");
    assertThat(job.notices()).anyMatch(notice -> notice.contains("summary of other rows: line 4"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Totoaba",
        "Sumatra tuna",
        "SD 25",
        "SD 22-24 herring",
        "All Saints Bay",
        "Mean Creek",
        "Total Bay cod",
        "Cod (total)",
        "SE",
        "Min",
        "Minimum",
        "Somme"
      })
  void aStockThatOnlySoundsLikeASummaryIsKept(String name) {
    assertThat(labels(load(TWO + name + ",0.8,1200\n"), 0)).containsExactly("Pike", "Perch", name);
  }

  @Test
  void amongStocksSdIsAPlace() {
    assertThat(labels(load(TWO + "SD,0.4,50\nMN,0.5,60\n"), 0)).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SD", "All", "Combined"})
  void aNameThatRowsShareIsThatOfAGroup(String name) {
    assertThat(labels(load(TWO + name + ",0.4,50\n" + name + ",0.5,60\n"), 0)).hasSize(4);
  }

  @Test
  void abbreviationsBelowAnotherSummaryAreSummaries() {
    assertThat(labels(load(TWO + "Mean,7,7\nSE,7,7\nCV,7,7\n"), 0)).hasSize(2);
  }

  @Test
  void totalsMayComeFirstOrEndEachGroup() {
    Job job =
        load(
            """
            Sea;Stock;r;K
            Europe total;;1,5;1.850
            Baltic;Pike;0,3;1.200
            Baltic;Perch;0,8;600
            Baltic;Total;1,1;1.800
            Black;Roach;0,4;50
            Black Total;;0,4;50
            """);

    assertThat(labels(job, 0)).containsExactly("Baltic", "Baltic", "Black");
  }

  @Test
  void aTotalThatDoesNotAddUpIsPointedOut() {
    assertThat(load(TWO + "Total Baltic,0.5,5000\n").notices())
        .anyMatch(notice -> notice.contains("no total of other rows: line 4 (Total Baltic)"));
  }
}
