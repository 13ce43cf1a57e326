package org.harvestatlas.spark.source;

import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetInputFormat;
import org.apache.parquet.hadoop.api.InitContext;
import org.apache.spark.sql.execution.datasources.parquet.ParquetReadSupport;
import org.harvestatlas.atlas.store.Atlas;
import org.harvestatlas.atlas.store.AtlasException;

/**
 * Stops Spark's Parquet reader at a file whose footer is not that of the part it is named as. The
 * reader shows each footer to this class, so the check costs no second read.
 */
public final class OwnFooter extends ParquetReadSupport {
  private static final String FILE = "harvestatlas.reading";

  /** Makes the next reader of a configuration expect the part at a location. */
  static void expect(Configuration hadoop, String file) {
    hadoop.setClassLoader(OwnFooter.class.getClassLoader());
    hadoop.set(ParquetInputFormat.READ_SUPPORT_CLASS, OwnFooter.class.getName());
    hadoop.set(FILE, file);
  }

  @Override
  @SuppressWarnings("deprecation") // The Parquet of Spark 3.5 lacks getConfiguration's successor.
  public ReadContext init(InitContext context) {
    String file = context.getConfiguration().getRaw(FILE);
    Set<String> names = context.getKeyValueMetadata().getOrDefault(Atlas.NAME_NOTE, Set.of());
    if (names.stream().noneMatch(name -> file.endsWith("/" + name))) {
      throw new AtlasException(
          "%s has been replaced by %s. Run the atlas's job again to restore it."
              .formatted(file, names.stream().findAny().orElse("a file of no atlas")));
    }
    return super.init(context);
  }
}
