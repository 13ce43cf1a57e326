package org.harvestatlas.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Made-up workbooks, written part by part as ECMA-376 lays them out. */
public final class Workbooks {
  /** The extra field 0xA220, with which Excel pads the headers of its archives. */
  private static final String GROWTH_HINT = "20a20c0028a008000000000000000000";

  private static final String MAIN =
      "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
  private static final String TYPES =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  /**
   * Style 1 is a date, 2 a percentage, 3 tonnes a day with no decimals, and 4 a date of its own.
   */
  private static final String STYLES =
      "<styleSheet %s><numFmts><numFmt numFmtId='164' formatCode='[Red]0 &quot;t/day&quot;'/>"
              .formatted(MAIN)
          + "<numFmt numFmtId='165' formatCode='dd\\.mm\\.yyyy'/></numFmts><cellXfs><xf numFmtId='0'/>"
          + "<xf numFmtId='14'/><xf numFmtId='9'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>";

  private Workbooks() {}

  /** Cells that start with {@code <} are XML; those that are numbers are stored as such. */
  public static String row(int number, Object... cells) {
    StringBuilder xml = new StringBuilder("<row r='" + number + "'>");
    for (Object cell : cells) {
      String text = cell.toString();
      xml.append(
          cell instanceof Number
              ? "<c><v>" + text + "</v></c>"
              : text.startsWith("<") ? text : "<c t='inlineStr'><is><t>" + text + "</t></is></c>");
    }
    return xml + "</row>";
  }

  /** What follows a sheet's rows to merge these ranges. */
  static String merged(String... ranges) {
    return Stream.of(ranges)
        .map("<mergeCell ref='%s'/>"::formatted)
        .collect(Collectors.joining("", "<mergeCells>", "</mergeCells>"));
  }

  /**
   * Sheets named S1, S2 and so on. One whose rows start with a space is hidden.
   *
   * @param edit changes the text of each part
   */
  public static byte[] workbook(UnaryOperator<String> edit, String... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder listed = new StringBuilder();
    StringBuilder related = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      String rows = sheets[i - 1];
      listed.append(
          "<sheet name='S%d' sheetId='%1$d' r:id='s%1$d' state='%s'/>"
              .formatted(i, rows.startsWith(" ") ? "hidden" : "visible"));
      related.append("<Relationship Id='s%d' Target='s%1$d.xml'/>".formatted(i));
      parts.put(
          "xl/s" + i + ".xml",
          "<worksheet %s><sheetData>%s</worksheet>"
              .formatted(MAIN, rows.replaceFirst("<mergeCells>|$", "</sheetData>$0")));
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='%sstyles+xml'/>".formatted(TYPES)
            + "<Override PartName='/xl/strings.xml' ContentType='%ssharedStrings+xml'/></Types>"
                .formatted(TYPES));
    parts.put(
        "xl/workbook.xml",
        "<workbook %s xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>%s</sheets></workbook>"
            .formatted(MAIN, listed));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + related + "</Relationships>");
    parts.put("xl/styles.xml", STYLES);
    parts.put("xl/strings.xml", "<sst><si><r><t>Ét</t></r><r><t>ang</t></r></si></sst>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setExtra(HexFormat.of().parseHex(GROWTH_HINT));
        zip.putNextEntry(entry);
        zip.write(edit.apply(part.getValue()).getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
