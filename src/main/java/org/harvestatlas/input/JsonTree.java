package org.harvestatlas.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds a tree from Jackson's tokens. */
public final class JsonTree {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private JsonTree() {}

  static Element parse(String text, String file) throws IOException {
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() == null) {
        return Element.empty(Place.of(file));
      }
      Element root = read(parser, Place.of(file));
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "text after the end");
      }
      return root;
    }
  }

  /** The value that starts at the parser's current token. */
  public static Element read(JsonParser parser, Place place) throws IOException {
    return read(parser, place, 0);
  }

  private static Element read(JsonParser parser, Place parent, int depth) throws IOException {
    Place place = parent.onLine(parser.currentTokenLocation().getLineNr());
    if (depth > Limits.NESTING) {
      throw Document.tooDeep(place);
    }
    if (parser.hasToken(JsonToken.START_ARRAY)) {
      List<Element> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser, place, depth + 1));
      }
      return Element.list(place, items);
    }
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      Map<String, Element> entries = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName().strip();
        parser.nextToken();
        Element value = read(parser, place.under(key), depth + 1);
        Element first = entries.put(key, value);
        if (first != null) {
          throw Document.repeated(key, value.place(), first.place());
        }
      }
      return Element.mapping(place, entries);
    }
    return parser.hasToken(JsonToken.VALUE_NULL)
        ? Element.empty(place)
        : Element.scalar(place, parser.getText());
  }
}
