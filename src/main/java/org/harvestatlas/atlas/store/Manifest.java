package org.harvestatlas.atlas.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.harvestatlas.atlas.tables.Column;
import org.harvestatlas.atlas.tables.Sweep;
import org.harvestatlas.atlas.tables.Tables;
import org.harvestatlas.job.CasesJson;
import org.harvestatlas.job.Job;
import org.harvestatlas.job.Table;
import org.harvestatlas.job.grid.CaseOutline;
import org.harvestatlas.job.grid.Cases;

/**
 * All that decides an atlas's contents.
 *
 * @param id a digest of everything here but the product's version; every file's name carries it
 * @param version the version of the product that began the atlas
 * @param numbersVersion equal in two versions of the product only if they give the same results
 * @param job the job and its model, as JSON
 */
public record Manifest(
    String id,
    String version,
    int numbersVersion,
    String job,
    Map<Table, List<Column>> columns,
    List<SweepPlan> sweeps) {

  /** Plans the atlas of a job, in about {@code chunks} chunks to a sweep if a number is given. */
  public static Manifest plan(Tables tables, OptionalLong chunks) {
    Job job = tables.job();
    return plan(
        job.withGrid(job.grid().asStored()).toJson(),
        job.model().parameters().size(),
        Tables.NUMBERS_VERSION,
        tables.sweeps(),
        tables::columns,
        chunks);
  }

  static Manifest plan(
      String job,
      int parameters,
      int numbersVersion,
      List<Sweep> sweeps,
      Function<Table, List<Column>> columnsOf,
      OptionalLong chunks) {
    Map<Table, List<Column>> columns = new EnumMap<>(Table.class);
    sweeps.forEach(sweep -> sweep.tables().forEach(t -> columns.put(t, columnsOf.apply(t))));

    List<SweepPlan> plans =
        sweeps.stream().map(sweep -> SweepPlan.of(sweep, parameters, chunks)).toList();
    return ManifestJson.identify(
        new Manifest("", Product.VERSION, numbersVersion, job, columns, plans));
  }

  /** Reads what {@link #toJson} wrote. */
  public static Manifest fromJson(String json) {
    return ManifestJson.read(json).orElseThrow();
  }

  public String toJson() {
    return ManifestJson.write(this);
  }

  /** The outline of the job's case table, if its cells are kept apart from the manifest. */
  public Optional<CaseOutline> casesApart() {
    try {
      String cases = JsonText.members(job).get("cases");
      return cases == null ? Optional.empty() : CasesJson.outline(cases);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The job as it is stored, with the cases of the one that it was planned from. */
  public Job storedJob(Cases planned) {
    return Job.fromJson(job, outline -> planned.cells());
  }

  /** The code that fills each of {@link #sweeps}, in the same order, from this manifest's job. */
  public List<Sweep> computation(Job stored) {
    return sweeps.stream().map(plan -> tablesOf(stored, plan.tables()).sweeps().get(0)).toList();
  }

  /**
   * Some tables of this manifest's job, or of a part of its grid, with the bits that the atlas has.
   * Everything that computes from a manifest comes through here.
   */
  public Tables tablesOf(Job stored, List<Table> wanted) {
    return Tables.of(stored, wanted);
  }

  /** The manifest that the same job would have had with only some of its tables. */
  Manifest only(Collection<Table> kept) {
    Map<Table, List<Column>> fewer = new HashMap<>(columns);
    fewer.keySet().retainAll(kept);
    return with(
        fewer,
        sweeps.stream()
            .map(plan -> plan.only(kept))
            .filter(plan -> !plan.tables().isEmpty())
            .toList());
  }

  /** The same plan with other chunk lengths. */
  public Manifest cut(ToLongFunction<SweepPlan> chunkLength) {
    List<SweepPlan> plans =
        sweeps.stream().map(plan -> plan.withChunkLength(chunkLength.applyAsLong(plan))).toList();
    return plans.equals(sweeps)
        ? this
        : ManifestJson.identify(new Manifest("", version, numbersVersion, job, columns, plans));
  }

  /** Describes the files of this manifest and of another of the same job. It is never stored. */
  Manifest plus(Manifest addition) {
    Map<Table, List<Column>> all = new HashMap<>(columns);
    all.putAll(addition.columns);
    return with(
        all,
        Stream.of(this, addition)
            .flatMap(one -> one.sweeps.stream().map(plan -> plan.namedBy(one.id)))
            .toList());
  }

  private Manifest with(Map<Table, List<Column>> newColumns, List<SweepPlan> newSweeps) {
    String newJob = ManifestJson.withTables(job, newColumns.keySet());
    return ManifestJson.identify(
        new Manifest("", version, numbersVersion, newJob, newColumns, newSweeps));
  }

  /** The id in the names of a table's files. */
  String fileId(Table table) {
    return sweepOf(table).fileId().orElse(id);
  }

  public List<Table> tables() {
    return columns.keySet().stream().sorted().toList();
  }

  public List<Column> columns(Table table) {
    return Objects.requireNonNull(columns.get(table));
  }

  public SweepPlan sweepOf(Table table) {
    return sweeps.stream().filter(sweep -> sweep.tables().contains(table)).findAny().orElseThrow();
  }

  public long chunkCount() {
    return sweeps.stream().mapToLong(SweepPlan::chunkCount).sum();
  }

  public long fileCount() {
    return sweeps.stream().mapToLong(sweep -> sweep.chunkCount() * sweep.tables().size()).sum();
  }

  /**
   * The chunk to do in a given turn, from zero up to {@link #chunkCount}. Turns hop through the
   * sweeps by the golden ratio, so that any stretch of them holds a fair share of the costly
   * regions, and the time that the first ones took predicts the rest.
   */
  public Chunk chunkInTurn(long turn) {
    BigInteger count = BigInteger.valueOf(chunkCount());
    BigInteger hop = BigInteger.valueOf((long) (0.618 * count.doubleValue()));
    while (!hop.gcd(count).equals(BigInteger.ONE)) {
      hop = hop.add(BigInteger.ONE);
    }
    long number = hop.multiply(BigInteger.valueOf(turn)).mod(count).longValue();
    int sweep = 0;
    for (; number >= sweeps.get(sweep).chunkCount(); sweep++) {
      number -= sweeps.get(sweep).chunkCount();
    }
    SweepPlan plan = sweeps.get(sweep);
    long from = number * plan.chunkLength();
    return new Chunk(sweep, number, from, from + Math.min(plan.chunkLength(), plan.size() - from));
  }
}
