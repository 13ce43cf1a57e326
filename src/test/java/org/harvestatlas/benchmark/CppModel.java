package org.harvestatlas.benchmark;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Time;
import org.harvestatlas.model.syntax.Expression;

/** A model's rates as C++, for the peers, with each noise at its mean. */
final class CppModel {
  private CppModel() {}

  /** With each distinct part worked out once, as a careful programmer would. */
  static String of(Model model) {
    StringBuilder body = new StringBuilder();
    Map<Expression, String> parts = new HashMap<>();
    for (int i = 0; i < model.states().size(); i++) {
      String rate = inCpp(model.states().get(i).rate(), model, parts, body);
      body.append("  rate[%d] = %s;\n".formatted(i, rate));
    }
    return """
    constexpr int STATES = %d, PARAMETERS = %d;
    constexpr bool ANNUAL = %b;
    inline void rates(const double* x, const double* p, double t, double* rate) {
    %s}
    """
        .formatted(
            model.states().size(),
            model.parameters().size(),
            model.time() instanceof Time.Discrete,
            body);
  }

  /** Statements that leave the yield in {@code *yield}, given {@code x} and {@code p}. */
  static String yieldOf(Model model) {
    StringBuilder body = new StringBuilder();
    String caught = inCpp(model.yield(), model, new HashMap<>(), body);
    return body + "  *yield = " + caught + ";\n";
  }

  private static String inCpp(
      Expression formula, Model model, Map<Expression, String> parts, StringBuilder body) {
    if (formula instanceof Expression.Constant constant) {
      return "(" + constant.value() + ")";
    }
    if (formula instanceof Expression.Name name) {
      int state = model.stateIndex(name.name());
      int parameter = model.parameterIndex(name.name());
      if (state >= 0 || parameter >= 0) {
        return state >= 0 ? "x[" + state + "]" : "p[" + parameter + "]";
      }
      return model.chance().noises().stream()
          .filter(noise -> noise.name().equals(name.name()))
          .map(noise -> "(" + noise.form().mean() + ")")
          .findAny()
          .orElse(name.name());
    }
    if (!parts.containsKey(formula)) {
      String value;
      if (formula instanceof Expression.Unary unary) {
        String function = unary.function().name().toLowerCase(Locale.ROOT);
        value =
            (function.equals("negate") ? "-" : "std::" + function)
                + "("
                + inCpp(unary.argument(), model, parts, body)
                + ")";
      } else if (formula instanceof Expression.Choice choice) {
        List<String> operands =
            choice.operands().stream().map(part -> inCpp(part, model, parts, body)).toList();
        String relation =
            switch (choice.relation()) {
              case LESS -> "<";
              case LESS_OR_EQUAL -> "<=";
              case GREATER -> ">";
              case GREATER_OR_EQUAL -> ">=";
            };
        value = ("%s " + relation + " %s ? %s : %s").formatted(operands.toArray());
      } else {
        Expression.Binary binary = (Expression.Binary) formula;
        String left = inCpp(binary.left(), model, parts, body);
        String right = inCpp(binary.right(), model, parts, body);
        value =
            switch (binary.operator()) {
              case ADD -> left + " + " + right;
              case SUBTRACT -> left + " - " + right;
              case MULTIPLY -> left + " * " + right;
              case DIVIDE -> left + " / " + right;
              case POWER -> "std::pow(std::abs(" + left + "), " + right + ")";
              case MIN -> "std::fmin(" + left + ", " + right + ")";
              case MAX -> "std::fmax(" + left + ", " + right + ")";
            };
      }
      parts.put(formula, "t" + parts.size());
      body.append("  const double %s = %s;\n".formatted(parts.get(formula), value));
    }
    return parts.get(formula);
  }
}
