package org.harvestatlas.atlas.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.harvestatlas.input.InputException;
import org.harvestatlas.job.Table;
import org.harvestatlas.job.grid.CaseOutline;
import org.harvestatlas.job.grid.Cases;

/**
 * The folder that a run means to fill, and what it may do there. Choosing a destination only looks;
 * {@link #claim} is the first write.
 */
public final class Destination {
  private static final String REMEDY = "Choose another folder with --out, or add --overwrite.";

  private enum Action {
    /** Starts an atlas, or goes on with one. */
    FILL,
    /** Goes on with an atlas whose manifest is lost, known by the id in its files' names. */
    RESTORE,
    REPLACE,
    /** Leaves alone a finished atlas whose numbers this version would not repeat. */
    KEEP
  }

  /**
   * What a run has to write.
   *
   * @param tables the tables that lack files
   * @param share of those tables' files
   */
  public record Remainder(Manifest tables, double share) {}

  private final Atlas atlas;
  private final Action action;
  private final ManifestFiles found;
  private final BegunTables begun;

  /** What {@code _manifest.json} is to hold. */
  private final Manifest first;

  /** The tables that the atlas is to gain. */
  private final Optional<Manifest> addition;

  private final List<Table> unlisted;

  private Destination(
      Folder folder,
      ManifestFiles found,
      BegunTables begun,
      Manifest first,
      Manifest wanted,
      Action action) {
    this.begun = begun;
    this.action = action;
    this.found = found;
    this.first = first;
    Manifest held = action == Action.REPLACE ? first : found.joinedTo(first);
    List<Table> lacking = beyond(wanted, held);
    addition =
        lacking.isEmpty() ? Optional.empty() : Optional.of(begun.keptIn(wanted.only(lacking)));
    unlisted = beyond(held, wanted);
    atlas = new Atlas(folder, addition.map(held::plus).orElse(held));
  }

  private static List<Table> beyond(Manifest manifest, Manifest other) {
    return manifest.tables().stream().filter(table -> !other.tables().contains(table)).toList();
  }

  /**
   * A folder that is empty or holds the same job. An atlas that is there keeps its chunks and its
   * tables, and gains those that it lacks.
   */
  public static Destination resuming(Folder folder, Manifest wanted) throws IOException {
    // In this order: a twin run writes its manifest before any part, so it never looks like a loss.
    boolean hasParts = hasParts(folder);
    ManifestFiles found = existingManifests(folder);
    BegunTables begun = BegunTables.in(folder, found, wanted);
    if (found.first().isPresent()) {
      return continuing(folder, found, begun, found.first().get(), wanted);
    }
    if (!hasParts) {
      refuseUnlessUnused(folder);
      return new Destination(folder, found, BegunTables.NONE, wanted, wanted, Action.FILL);
    }
    List<Table> original = new ArrayList<>(wanted.tables());
    found.additions().values().forEach(addition -> original.removeAll(addition.tables()));
    for (Manifest lost : List.of(begun.keptIn(wanted), begun.keptIn(wanted.only(original)))) {
      if (Inventory.anyPart(folder, (table, name) -> Part.belongs(lost, table, name))) {
        return new Destination(folder, found, begun, lost, wanted, Action.RESTORE);
      }
    }
    throw new InputException(
        folder + " holds another atlas, whose manifest is missing or damaged. " + REMEDY);
  }

  /** A folder that is empty or holds any atlas, which will be deleted. */
  public static Destination overwriting(Folder folder, Manifest wanted) throws IOException {
    ManifestFiles found = existingManifests(folder);
    if (found.first().isEmpty() && found.additions().isEmpty() && !hasParts(folder)) {
      refuseUnlessUnused(folder);
      return new Destination(folder, found, BegunTables.NONE, wanted, wanted, Action.FILL);
    }
    return new Destination(folder, found, BegunTables.NONE, wanted, wanted, Action.REPLACE);
  }

  private static ManifestFiles existingManifests(Folder folder) throws IOException {
    if (folder.find("").filter(entry -> !entry.isFolder()).isPresent()) {
      throw new InputException(folder + " is a file. Give --out a new or empty folder.");
    }
    return ManifestFiles.read(folder);
  }

  private static boolean hasParts(Folder folder) throws IOException {
    return Inventory.anyPart(folder, (table, name) -> Part.isNamedLikeOne(name));
  }

  private static Destination continuing(
      Folder folder, ManifestFiles files, BegunTables begun, Manifest first, Manifest wanted)
      throws IOException {
    Manifest found = files.joinedTo(first);
    JobDifferences differences =
        JobDifferences.between(
            found.job(), wanted.job(), found.numbersVersion() != wanted.numbersVersion());
    if (!differences.isEmpty()) {
      throw new InputException(
          folder + " holds the atlas of another job: " + differences.describe() + REMEDY);
    }
    if (found.numbersVersion() == wanted.numbersVersion()
        && found.tables().stream()
            .filter(wanted.tables()::contains)
            .allMatch(table -> found.columns(table).equals(wanted.columns(table)))) {
      return new Destination(folder, files, begun, first, wanted, Action.FILL);
    }
    if (!beyond(wanted, found).isEmpty()) {
      throw new InputException(
          ("%s cannot gain %s: Harvest Atlas %s made it with numbers version %d, this version has"
                  + " %d, and one atlas never mixes the two. %s")
              .formatted(
                  folder,
                  labels(beyond(wanted, found)),
                  found.version(),
                  found.numbersVersion(),
                  wanted.numbersVersion(),
                  REMEDY));
    }
    if (new Atlas(folder, found).inventory().missingFiles() == 0) {
      return new Destination(folder, files, begun, first, wanted, Action.KEEP);
    }
    throw new InputException(
        ("%s was begun by Harvest Atlas %s (numbers version %d). This is %s (numbers version %d),"
                + " whose results or columns may differ, and one atlas never mixes the two."
                + " Finish it with the version that began it, or add --overwrite to start again.")
            .formatted(
                folder,
                found.version(),
                found.numbersVersion(),
                wanted.version(),
                wanted.numbersVersion()));
  }

  private static void refuseUnlessUnused(Folder folder) throws IOException {
    List<String> names = new ArrayList<>();
    folder.list("", entry -> names.add(entry.name()));
    // The first is the top of a fresh volume, the second a folder that macOS has shown.
    names.removeAll(List.of("lost+found", ".DS_Store", Draft.FOLDER));
    if (!names.isEmpty() && !Run.wasBegun(folder) && Atlas.readManifest(folder).isEmpty()) {
      names.sort(null);
      throw new InputException(
          "%s is not an atlas, and holds %s%s. Give --out a new or empty folder."
              .formatted(folder, names.get(0), names.size() > 1 ? " and more" : ""));
    }
  }

  public Atlas atlas() {
    return atlas;
  }

  /** Whether the folder holds a sweep's tables already, so that its chunks cannot be chosen. */
  public boolean hasBegun(SweepPlan plan) {
    return begun.includeAllOf(plan);
  }

  /** Whether another version finished the atlas, so that this one may only read it. */
  public boolean isFinishedByAnotherVersion() {
    return action == Action.KEEP;
  }

  /** How the atlas's tables will differ from the job's, or from those that it had. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    addition.ifPresent(added -> notices.add("The atlas gains " + labels(added.tables()) + "."));
    if (!unlisted.isEmpty()) {
      notices.add("The atlas keeps " + labels(unlisted) + ", which this job does not list.");
    }
    return notices;
  }

  private static String labels(List<Table> tables) {
    return tables.stream().map(Table::label).collect(Collectors.joining(", "));
  }

  public Remainder remainder() throws IOException {
    Manifest all = atlas.manifest();
    if (action == Action.REPLACE) {
      return new Remainder(all, 1);
    }
    Inventory inventory = atlas.inventory();
    if (inventory.missingFiles() == 0) {
      return new Remainder(all, 0);
    }
    Manifest open =
        all.only(
            all.tables().stream()
                .filter(table -> inventory.files(table) < all.sweepOf(table).chunkCount())
                .toList());
    return new Remainder(open, (double) inventory.missingFiles() / open.fileCount());
  }

  /** The bytes that a run can write: what is free, and what it will delete first. */
  public long room() throws IOException {
    Folder folder = atlas.folder();
    AtomicLong freed = new AtomicLong();
    if (action == Action.REPLACE) {
      for (Table table : Table.values()) {
        folder.list(
            table.label(), e -> freed.addAndGet(Part.isNamedLikeOne(e.name()) ? e.size() : 0));
      }
    }
    return Math.min(folder.freeBytes(), Long.MAX_VALUE - freed.get()) + freed.get();
  }

  /** The bytes that the copy of the cases adds, unless it is there. */
  public double bytesToKeep(Cases cases) throws IOException {
    Optional<CaseOutline> outline = atlas.manifest().casesApart();
    Folder folder = atlas.folder();
    return outline.isEmpty() || folder.find(new CaseCopy(folder, outline.get()).name()).isPresent()
        ? 0
        : CaseCopy.bytes(cases);
  }

  /** Makes the folder this atlas's, unless another job's run gets there first. */
  public Run claim() throws IOException {
    if (action == Action.KEEP) {
      throw new IllegalStateException("An atlas of another version is never written to");
    }
    Folder folder = atlas.folder();
    Run run = new Run(atlas);
    if (action == Action.REPLACE) {
      folder.delete(Atlas.SUCCESS);
      run.revokeAll();
      deleteParts(folder);
      for (String copy : CaseCopy.namesIn(folder)) {
        folder.delete(copy);
      }
    }
    run.permit();
    for (String name : action == Action.REPLACE ? found.laterNames() : found.damaged()) {
      folder.delete(name);
    }
    if (action != Action.FILL) {
      folder.delete(Atlas.MANIFEST);
    }
    run.createIfAbsent(Atlas.MANIFEST, first.toJson().getBytes(UTF_8));
    if (addition.isPresent() && folder.find(found.nextName()).isEmpty()) {
      // Before the manifest, so that no kill leaves the atlas marked finished without its new
      // tables.
      folder.delete(Atlas.SUCCESS);
      run.createIfAbsent(found.nextName(), addition.get().toJson().getBytes(UTF_8));
    }
    run.begin();
    return run;
  }

  private static void deleteParts(Folder folder) throws IOException {
    for (Table table : Table.values()) {
      if (folder.find(table.label()).filter(Folder.Entry::isFolder).isPresent()) {
        folder.list(
            table.label(),
            entry -> {
              if (Part.isNamedLikeOne(entry.name())) {
                folder.delete(table.label() + "/" + entry.name());
              }
            });
        folder.delete(table.label());
      }
    }
  }
}
