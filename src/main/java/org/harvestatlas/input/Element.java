package org.harvestatlas.input;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A value in a YAML or JSON document, and where it was written. Scalars stay text until a reader
 * asks for a type, so that {@code no} is a name, {@code 010} is ten and {@code "0.1"} is a number.
 */
public final class Element {
  private final Place place;
  private final @Nullable String text;
  private final @Nullable List<Element> items;
  private final @Nullable Map<String, Element> entries;

  private Element(
      Place place,
      @Nullable String text,
      @Nullable List<Element> items,
      @Nullable Map<String, Element> entries) {
    this.place = place;
    this.text = text;
    this.items = items;
    this.entries = entries;
  }

  /** A key with nothing after it, or null. */
  static Element empty(Place place) {
    return new Element(place, null, null, null);
  }

  public static Element scalar(Place place, String text) {
    return new Element(place, text, null, null);
  }

  public static Element list(Place place, List<Element> items) {
    return new Element(place, null, List.copyOf(items), null);
  }

  public static Element mapping(Place place, Map<String, Element> entries) {
    return new Element(
        place, null, null, Collections.unmodifiableMap(new LinkedHashMap<>(entries)));
  }

  public Place place() {
    return place;
  }

  public boolean isEmpty() {
    return text == null && items == null && entries == null;
  }

  public boolean isScalar() {
    return text != null;
  }

  public boolean isList() {
    return items != null;
  }

  public boolean isMapping() {
    return entries != null;
  }

  /** The refusal of this value. */
  public InputException error(String problem) {
    return place.error(problem);
  }

  /** A single value, without the spaces around it. */
  public String text() {
    if (text == null) {
      throw mismatch("a single value");
    }
    return text.strip();
  }

  /** A number, exactly as written. */
  public BigDecimal decimal() {
    if (text == null) {
      throw mismatch("a number");
    }
    return Numbers.parse(text).orElseThrow(() -> error(Numbers.whyNot(text())));
  }

  /** A finite number. */
  public double number() {
    return decimal().doubleValue();
  }

  /** A whole number within bounds, both allowed. */
  public long whole(long least, long most) {
    BigDecimal value = decimal();
    if (value.scale() > 0
        || value.compareTo(BigDecimal.valueOf(least)) < 0
        || value.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw error(
          "%s is not a whole number from %s to the limit of %s."
              .formatted(Names.quote(text()), Limits.text(least), Limits.text(most)));
    }
    return value.longValueExact();
  }

  /** The constant that this word names, in either case. */
  public <E extends Enum<E>> E choice(E[] choices) {
    List<String> words = Arrays.stream(choices).map(choice -> Names.fold(choice.name())).toList();
    int position = words.indexOf(Names.fold(Names.spell(text())));
    if (position < 0) {
      throw error(Names.quote(text()) + " is not known. " + Names.suggest(text(), words));
    }
    return choices[position];
  }

  /** The items of a list. A single value counts as a list of one. */
  public List<Element> items() {
    if (items != null) {
      return items;
    }
    if (text == null) {
      throw mismatch("a list, such as [a, b]");
    }
    return List.of(this);
  }

  /** The keys and values of a mapping, in the order written. Nothing counts as an empty mapping. */
  public Map<String, Element> entries() {
    if (entries == null && !isEmpty()) {
      throw mismatch("keys with values, each as 'key: value' with a space after the colon");
    }
    return entries == null ? Map.of() : entries;
  }

  /** This mapping, once it is known to have no keys but these. */
  public Element allowing(List<String> keys) {
    entries()
        .forEach(
            (key, value) -> {
              if (!keys.contains(key)) {
                throw value.error(
                    "unknown key %s. %s".formatted(Names.quote(key), Names.suggest(key, keys)));
              }
            });
    return this;
  }

  /** The keys of a mapping. */
  public Set<String> keys() {
    return entries().keySet();
  }

  /** The value of a key, unless the key is absent or has nothing after it. */
  public Optional<Element> find(String key) {
    return Optional.ofNullable(entries().get(key)).filter(value -> !value.isEmpty());
  }

  /** The value of a key that must be there. */
  public Element require(String key) {
    return find(key).orElseThrow(() -> error("'" + key + "' is missing. Give it a value."));
  }

  /** Hands over the value of a key, if it has one. */
  public void with(String key, Consumer<Element> reader) {
    find(key).ifPresent(reader);
  }

  private InputException mismatch(String expected) {
    String found;
    if (text != null) {
      found = Names.quote(text);
    } else if (items != null) {
      found = "a list";
    } else {
      found = entries != null ? "the keys {" + Names.list(entries.keySet()) + "}" : "nothing";
    }
    return error("found " + found + ", but expected " + expected + ".");
  }
}
