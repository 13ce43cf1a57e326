package org.harvestatlas.input;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a job or model file, YAML or JSON, into a tree. */
public final class Document {
  /** Every job or model has one of these keys. */
  private static final String OWN_KEYS = "model|equations|base|file";

  private static final Pattern OWN_KEY = Pattern.compile("(?m)^(" + OWN_KEYS + "):");

  private Document() {}

  /** The text of a job, model, XPPAUT or R file, in whatever encoding it was saved. */
  public static String text(String location, FileSource files) {
    byte[] bytes = files.read(location, Limits.DOCUMENT_BYTES);
    return EncodedText.of(bytes, location, Optional.empty()).text();
  }

  /** The tree of a file. */
  public static Element read(String location, FileSource files) {
    String text = text(location, files);
    Element root;
    try {
      root = parse(text, location);
    } catch (InputException notYaml) {
      if (!OWN_KEY.matcher(text).find()) {
        ForeignFormat.refuse(text, location);
      }
      throw notYaml;
    }
    if (!root.isMapping() || root.keys().stream().noneMatch(key -> key.matches(OWN_KEYS))) {
      ForeignFormat.refuse(text, location);
    }
    return root;
  }

  /** The tree of a text; messages call it {@code file}. */
  public static Element parse(String text, String file) {
    if (text.length() > Limits.DOCUMENT_BYTES) {
      throw Place.of(file).error("the text is larger than the limit of 1 MB. Shorten it.");
    }
    String plain = Typography.plainSpaces(text);
    if (Stream.of("{", "//", "/*").anyMatch(plain.stripLeading()::startsWith)) {
      try {
        return JsonTree.parse(plain, file);
      } catch (JsonProcessingException notJson) {
        // YAML's braces allow more than JSON's, and its reader explains what is left.
        return YamlTree.parse(plain.replace('\t', ' '), file);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return YamlTree.parse(withoutTabs(plain), file);
  }

  /**
   * YAML's reader refuses tabs. They are plain spaces unless the file indents with both, when only
   * the editor knows how wide a tab was.
   */
  private static String withoutTabs(String text) {
    if (!text.contains("\t")) {
      return text;
    }
    boolean spacesIndent = text.lines().anyMatch(line -> !line.isBlank() && line.startsWith(" "));
    StringBuilder spaced = new StringBuilder();
    for (String line : text.lines().toList()) {
      String content = line.stripLeading();
      int indent = line.length() - content.length();
      boolean keepIndent = spacesIndent && !content.isEmpty() && !content.startsWith("#");
      spaced.append(keepIndent ? line.substring(0, indent) : " ".repeat(indent));
      spaced.append(content.replace('\t', ' ')).append('\n');
    }
    return spaced.toString();
  }

  static InputException tooDeep(Place place) {
    return Place.of(place.file())
        .onLine(place.line())
        .error("values are nested deeper than the limit of " + Limits.NESTING + ". Flatten them.");
  }

  static InputException repeated(String key, Place again, Place first) {
    return again.error(
        "the key %s is repeated; it is also on line %d. Keep one of them."
            .formatted(Names.quote(key), first.line()));
  }
}
