package org.harvestatlas.atlas.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.harvestatlas.job.Table;
import org.harvestatlas.job.grid.CaseOutline;
import org.harvestatlas.job.grid.Cases;

/**
 * The driver's hold on an atlas while tasks fill it.
 *
 * <p>There is no lock, since a killed run could not give one back. Runs of one job make the same
 * files, so they may work side by side. Tasks write only while a <em>permit</em> with their atlas's
 * id lies among the drafts. Finishing or overwriting deletes permits and drafts together, which
 * stops whatever is left of any other run.
 */
public final class Run {
  private static final String PERMIT = ".permit";
  private static final String SET_ASIDE = "_set_aside";
  private static final int ATTEMPTS = 5;

  private final Atlas atlas;
  private final Folder folder;
  private final List<String> notices = new ArrayList<>();
  private long missingFiles;

  Run(Atlas atlas) {
    this.atlas = atlas;
    this.folder = atlas.folder();
  }

  static String permitOf(Manifest manifest) {
    return Draft.FOLDER + "/" + manifest.id() + PERMIT;
  }

  /** Whether some run has begun here, even if it never wrote a manifest. */
  static boolean wasBegun(Folder folder) throws IOException {
    AtomicBoolean found = new AtomicBoolean();
    folder.list(Draft.FOLDER, entry -> found.compareAndSet(false, entry.name().endsWith(PERMIT)));
    return found.get();
  }

  public Atlas atlas() {
    return atlas;
  }

  /** The files that were not there when the run began. */
  public long missingFiles() {
    return missingFiles;
  }

  /** What the user should know of what was done to their folder. */
  public List<String> notices() {
    return List.copyOf(notices);
  }

  void permit() throws IOException {
    createIfAbsent(permitOf(atlas.manifest()), new byte[0]);
  }

  void begin() throws IOException {
    requireOwnManifest();
    for (Table table : atlas.manifest().tables()) {
      folder.makeFolder(table.label());
    }
    Inventory inventory = atlas.inventory();
    setAside(inventory.foreign());
    missingFiles = inventory.missingFiles();
    if (missingFiles > 0) {
      folder.delete(Atlas.SUCCESS);
    }
  }

  /** Marks the atlas finished, once its tasks have found or made every file. */
  public void finish() throws IOException {
    requireOwnManifest();
    revokeAll();
    Inventory inventory = atlas.inventory();
    if (inventory.missingFiles() > 0) {
      throw new AtlasException(
          "%d files were removed from %s during the run. Run the same command to make them again."
              .formatted(inventory.missingFiles(), folder));
    }
    Optional<CaseCopy> copy =
        atlas.manifest().casesApart().map(cases -> new CaseCopy(folder, cases));
    if (copy.isPresent() && folder.find(copy.get().name()).isEmpty()) {
      throw new AtlasException(
          "%s was removed from %s during the run. Run the same command to make it again."
              .formatted(copy.get().name(), folder));
    }
    setAside(inventory.foreign());
    createIfAbsent(Atlas.SUCCESS, new byte[0]);
    folder.delete(Draft.FOLDER);
  }

  /** Makes the atlas's copy of the job's cases whole, if it keeps them apart. Tasks need it. */
  public void keep(Cases cases) throws IOException {
    Optional<CaseOutline> outline = atlas.manifest().casesApart();
    if (outline.isEmpty()) {
      return;
    }
    CaseCopy copy = new CaseCopy(folder, outline.get());
    if (folder.find(copy.name()).isPresent()) {
      List<String> faults = copy.faults().faults();
      if (faults.isEmpty()) {
        return;
      }
      folder.delete(Atlas.SUCCESS);
      folder.delete(copy.name());
      notices.add("Repaired " + faults.get(0));
    }
    folder.delete(Atlas.SUCCESS);
    createIfAbsent(copy.name(), () -> copy.write(cases));
  }

  void createIfAbsent(String name, byte[] bytes) throws IOException {
    createIfAbsent(name, () -> folder.create(name, bytes));
  }

  private interface Creation {
    void run() throws IOException;
  }

  /** A twin run that is finishing may remove the drafts' folder, or this draft, at any moment. */
  private void createIfAbsent(String name, Creation creation) throws IOException {
    for (int attempt = 1; folder.find(name).isEmpty(); attempt++) {
      try {
        folder.makeFolder(Draft.FOLDER);
        creation.run();
        return;
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /** Permits go first, so that no new draft follows the ones deleted. */
  void revokeAll() throws IOException {
    for (String ending : List.of(PERMIT, Draft.ENDING)) {
      folder.list(
          Draft.FOLDER,
          entry -> {
            if (entry.name().endsWith(ending)) {
              folder.delete(Draft.FOLDER + "/" + entry.name());
            }
          });
    }
  }

  private void requireOwnManifest() throws IOException {
    if (Atlas.readManifest(folder).filter(m -> m.id().equals(atlas.manifest().id())).isEmpty()) {
      folder.delete(permitOf(atlas.manifest()));
      folder.delete(Draft.FOLDER);
      throw new AtlasException(
          "Another run has taken "
              + folder
              + " for another atlas. Choose another folder with --out.");
    }
  }

  /** A foreign file would spoil every reader's results, but it may be the only copy. */
  private void setAside(List<String> foreign) throws IOException {
    for (String name : foreign) {
      folder.makeFolder(SET_ASIDE);
      String free = SET_ASIDE + "/" + name.replace('/', '-') + ".foreign";
      while (folder.find(free).isPresent()) {
        free += "~";
      }
      folder.move(name, free);
      notices.add("Moved " + name + ", which is no part of this atlas, to " + free + ".");
    }
  }
}
