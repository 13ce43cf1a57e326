package org.harvestatlas.input;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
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
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/** A Parquet file in memory, read by parquet-java one column at a time. */
public final class ParquetColumns {
  private final byte[] bytes;
  private final Place place;
  private final ParquetMetadata footer;
  private final long rowCount;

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

  /** One column as text, with a null as the empty text. */
  public List<String> cells(int column) {
    Type field = footer.getFileMetaData().getSchema().getType(column);
    if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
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
      String cell = present ? text(values, column.getPrimitiveType()) : "";
      characters += cell.length();
      if (characters > Limits.CASE_FILE_BYTES) {
        throw tooLarge(column.getPrimitiveType());
      }
      cells.add(cell);
      values.consume();
    }
  }

  private String text(ColumnReader values, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> String.valueOf(values.getBoolean());
      case DOUBLE -> number(NumberOutput.toString(values.getDouble(), true));
      // A float of 0.4 was written as 0.4, not as 0.4000000059604645.
      case FLOAT -> number(NumberOutput.toString(values.getFloat(), true));
      case INT32 -> whole(BigInteger.valueOf(values.getInteger()), meaning);
      case INT64 -> whole(BigInteger.valueOf(values.getLong()), meaning);
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          meaning instanceof DecimalLogicalTypeAnnotation
              ? whole(new BigInteger(values.getBinary().getBytes()), meaning)
              : values.getBinary().toStringUsingUTF8().strip();
      case INT96 -> throw unusable(type);
    };
  }

  private static String number(String shortest) {
    return Numbers.parse(shortest).map(Numbers::text).orElse("");
  }

  private static String whole(BigInteger value, LogicalTypeAnnotation meaning) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return Numbers.text(new BigDecimal(value, decimal.getScale()));
    }
    return meaning instanceof DateLogicalTypeAnnotation
        ? LocalDate.ofEpochDay(value.longValue()).toString()
        : value.toString();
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
