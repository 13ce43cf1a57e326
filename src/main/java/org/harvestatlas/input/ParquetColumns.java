package org.harvestatlas.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/** A Parquet file in memory, read by parquet-java one column at a time. */
public final class ParquetColumns {
  private final byte[] bytes;
  private final Place place;
  private final ParquetMetadata footer;
  private final long rowCount;

  /** Reads the footer. */
  public ParquetColumns(byte[] bytes, String file) {
    this.bytes = bytes;
    this.place = Place.of(file);
    try (ParquetFileReader reader = open()) {
      footer = reader.getFooter();
      rowCount = reader.getRecordCount();
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  public List<String> names() {
    return footer.getFileMetaData().getSchema().getFields().stream().map(Type::getName).toList();
  }

  public long rowCount() {
    return rowCount;
  }

  /** Whether a column holds strings. */
  public boolean isText(int column) {
    Type field = footer.getFileMetaData().getSchema().getType(column);
    return String.valueOf(field.getLogicalTypeAnnotation()).matches("STRING|ENUM")
        && !field.isRepetition(Type.Repetition.REPEATED);
  }

  /** One column as text, with a null as the empty text. */
  public List<String> cells(int column) {
    Type field = footer.getFileMetaData().getSchema().getType(column);
    if (!field.isPrimitive()
        || field.isRepetition(Type.Repetition.REPEATED)
        || !ParquetValues.isReadable(field.getLogicalTypeAnnotation())) {
      throw unusable(field);
    }
    checkUnpackedSize(field);
    MessageType schema = new MessageType("cases", field);
    List<String> cells = new ArrayList<>();
    try (ParquetFileReader reader = open()) {
      reader.setRequestedSchema(schema);
      for (PageReadStore pages = reader.readNextRowGroup();
          pages != null;
          pages = reader.readNextRowGroup()) {
        read(pages, schema, cells);
      }
    } catch (InputException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    return cells;
  }

  private void checkUnpackedSize(Type field) {
    long size =
        footer.getBlocks().stream()
            .flatMap(block -> block.getColumns().stream())
            .filter(chunk -> chunk.getPath().equals(ColumnPath.get(field.getName())))
            .mapToLong(ColumnChunkMetaData::getTotalUncompressedSize)
            .sum();
    if (size > Limits.CASE_FILE_BYTES) {
      throw tooLarge(field);
    }
  }

  private void read(PageReadStore pages, MessageType schema, List<String> cells) {
    ColumnDescriptor column = schema.getColumns().get(0);
    ColumnReader values =
        new ColumnReadStoreImpl(
                pages,
                new DummyRecordConverter(schema).getRootConverter(),
                schema,
                footer.getFileMetaData().getCreatedBy())
            .getColumnReader(column);
    long characters = cells.stream().mapToLong(String::length).sum();
    for (long row = 0; row < pages.getRowCount(); row++) {
      boolean present = values.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel();
      PrimitiveType type = column.getPrimitiveType();
      String cell = present ? ParquetValues.text(values, type) : "";
      characters += cell.length();
      if (characters > Limits.CASE_FILE_BYTES) {
        throw tooLarge(type);
      }
      cells.add(cell);
      values.consume();
    }
  }

  private ParquetFileReader open() throws IOException {
    Configuration hadoop = new Configuration(false);
    hadoop.setClassLoader(ParquetColumns.class.getClassLoader());
    return ParquetFileReader.open(
        new InMemory(bytes),
        HadoopReadOptions.builder(hadoop).usePageChecksumVerification().build());
  }

  private InputException unusable(Type field) {
    return place.error(
        "the column %s holds neither plain numbers nor text. Use another, or convert it."
            .formatted(Names.quote(field.getName())));
  }

  private InputException tooLarge(Type field) {
    return place.error(
        "unpacked, the column %s passes the limit of %d MB. Use another, or split the table."
            .formatted(Names.quote(field.getName()), Limits.CASE_FILE_BYTES >> 20));
  }

  private InputException damaged(Exception cause) {
    return place.error(
        "this Parquet file is damaged, cut short, or packed in a way that is not supported. Write it"
            + " again, with Snappy, Zstandard or gzip.",
        cause);
  }

  private record InMemory(byte[] bytes) implements InputFile {
    @Override
    public long getLength() {
      return bytes.length;
    }

    @Override
    public SeekableInputStream newStream() {
      ByteArrayInputStream stream = new ByteArrayInputStream(bytes);
      return new DelegatingSeekableInputStream(stream) {
        @Override
        public long getPos() {
          return (long) bytes.length - stream.available();
        }

        @Override
        public void seek(long position) throws IOException {
          stream.reset();
          stream.skipNBytes(position);
        }
      };
    }
  }
}
