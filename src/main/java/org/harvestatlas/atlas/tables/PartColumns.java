package org.harvestatlas.atlas.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The columns that are read from one part of a result, and are null where that part is. The part is
 * looked up once a row, since HotSpot can inline none of these calls.
 */
final class PartColumns<R, P> {
  private record Numbers<P>(double[] column, ToDoubleFunction<P> value) {}

  private record Codes<P>(int[] column, ToIntFunction<P> code) {}

  private final Function<R, @Nullable P> part;
  private final List<Numbers<P>> numbers = new ArrayList<>();
  private final List<Codes<P>> codes = new ArrayList<>();

  PartColumns(Function<R, @Nullable P> part) {
    this.part = part;
  }

  double[] addNumbers(double[] column, ToDoubleFunction<P> value) {
    numbers.add(new Numbers<>(column, value));
    return column;
  }

  int[] addCodes(int[] column, ToIntFunction<P> code) {
    codes.add(new Codes<>(column, code));
    return column;
  }

  void set(int row, R result) {
    P present = part.apply(result);
    for (int k = 0; k < numbers.size(); k++) {
      Numbers<P> each = numbers.get(k);
      double number = present == null ? Double.NaN : each.value().applyAsDouble(present);
      // Adding zero turns -0.0 into 0.0.
      each.column()[row] = Double.isFinite(number) ? number + 0.0 : Double.NaN;
    }
    for (int k = 0; k < codes.size(); k++) {
      Codes<P> each = codes.get(k);
      each.column()[row] = present == null ? -1 : each.code().applyAsInt(present);
    }
  }
}
