package org.harvestatlas.atlas.audit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.Time;
import org.harvestatlas.model.syntax.Expression;
import org.harvestatlas.model.syntax.Expression.Binary;
import org.harvestatlas.model.syntax.Expression.Choice;
import org.harvestatlas.model.syntax.Expression.Constant;
import org.harvestatlas.model.syntax.Expression.Name;
import org.harvestatlas.model.syntax.Expression.Operator;
import org.harvestatlas.model.syntax.Expression.Relation;
import org.harvestatlas.model.syntax.Expression.Unary;

/**
 * A catch or a profit with nothing taken from a stock that is gone. It knows a catch only where the
 * formula repeats, word for word, a term that an equation subtracts. Where more could be at stake
 * its value is NaN, and the row goes unjudged.
 */
final class LandedFormula {
  private static final Expression ZERO = new Constant(0);
  private static final Expression UNKNOWN = new Constant(Double.NaN);

  private final Model model;
  private final boolean discrete;

  private LandedFormula(Model model) {
    this.model = model;
    discrete = model.time() instanceof Time.Discrete;
  }

  static Expression of(Model model, Expression formula) {
    return new LandedFormula(model).landed(formula);
  }

  private Expression landed(Expression formula) {
    Expression rest = withTerms(formula, false);
    Set<String> restNames = names(rest);
    restNames.removeIf(name -> model.parameterIndex(name) < 0);
    Expression landed = withTerms(formula, true);
    for (Model.State state : model.states()) {
      if (names(state.rate()).stream().anyMatch(restNames::contains)) {
        // The rest may hide a catch if the state is overdrawn, or if it is caught from no stock.
        Expression doubt = ifPositive(withoutStocks(rest), UNKNOWN, ZERO);
        Expression gone =
            mayRunOut(state)
                ? new Choice(Relation.LESS, unclipped(state.rate()), ZERO, UNKNOWN, doubt)
                : doubt;
        landed = new Binary(Operator.ADD, landed, unlessGone(state, ZERO, gone));
      }
    }
    return landed;
  }

  /** The formula with each subtracted term replaced by what is landed of it, or else by zero. */
  private Expression withTerms(Expression formula, boolean landed) {
    for (Model.State state : model.states()) {
      // A bare number within a formula is a price or a cost.
      if (subtracted(state).contains(formula)
          && (!(formula instanceof Constant) || formula.equals(model.yield()))) {
        return !landed ? ZERO : mayRunOut(state) ? landedTerm(state, formula) : formula;
      }
    }
    boolean proportional =
        formula instanceof Binary binary
            && binary.operator() == Operator.MULTIPLY
            && names(formula).stream().anyMatch(name -> model.stateIndex(name) >= 0);
    return proportional ? formula : mapParts(formula, part -> withTerms(part, landed));
  }

  private Expression landedTerm(Model.State state, Expression term) {
    if (!discrete) {
      return unlessGone(state, term, ZERO);
    }
    // With several terms to share the shortfall, only a stock that had nothing is plain.
    Expression rate = unclipped(state.rate());
    Expression there = new Binary(Operator.MAX, ZERO, new Binary(Operator.ADD, rate, term));
    Expression before = rate;
    for (Expression other : subtracted(state)) {
      before = new Binary(Operator.ADD, before, other);
    }
    return unlessGone(
        state, term, subtracted(state).size() == 1 ? there : ifPositive(before, UNKNOWN, ZERO));
  }

  private Expression unlessGone(Model.State state, Expression usual, Expression gone) {
    Expression notGrowing = ifPositive(state.rate(), usual, gone);
    return discrete ? notGrowing : ifPositive(new Name(state.name()), usual, notGrowing);
  }

  private static Expression ifPositive(Expression test, Expression then, Expression otherwise) {
    return new Choice(Relation.GREATER, test, ZERO, then, otherwise);
  }

  private static boolean mayRunOut(Model.State state) {
    return !hasFactor(state.rate(), new Name(state.name()));
  }

  private static boolean hasFactor(Expression formula, Expression factor) {
    if (formula instanceof Binary binary) {
      return switch (binary.operator()) {
        case ADD, SUBTRACT -> hasFactor(binary.left(), factor) && hasFactor(binary.right(), factor);
        case MULTIPLY -> hasFactor(binary.left(), factor) || hasFactor(binary.right(), factor);
        case DIVIDE, POWER -> hasFactor(binary.left(), factor);
        case MIN, MAX -> false;
      };
    }
    return (formula instanceof Unary unary && unary.function() == Expression.Function.NEGATE)
        ? hasFactor(unary.argument(), factor)
        : formula.equals(factor) || formula.equals(ZERO);
  }

  private static Expression unclipped(Expression rate) {
    if (rate instanceof Binary clip && clip.operator() == Operator.MAX) {
      return clip.left().equals(ZERO)
          ? clip.right()
          : clip.right().equals(ZERO) ? clip.left() : rate;
    }
    return rate;
  }

  private static List<Expression> subtracted(Model.State state) {
    List<Expression> terms = new ArrayList<>();
    addSubtracted(unclipped(state.rate()), false, terms);
    return terms;
  }

  private static void addSubtracted(Expression formula, boolean minus, List<Expression> terms) {
    if (formula instanceof Binary sum
        && (sum.operator() == Operator.ADD || sum.operator() == Operator.SUBTRACT)) {
      addSubtracted(sum.left(), minus, terms);
      addSubtracted(sum.right(), minus != (sum.operator() == Operator.SUBTRACT), terms);
    } else if (formula instanceof Unary unary && unary.function() == Expression.Function.NEGATE) {
      addSubtracted(unary.argument(), !minus, terms);
    } else if (minus) {
      terms.add(formula);
    }
  }

  private Expression withoutStocks(Expression formula) {
    return formula instanceof Name name && model.stateIndex(name.name()) >= 0
        ? ZERO
        : mapParts(formula, this::withoutStocks);
  }

  private static Set<String> names(Expression formula) {
    Set<String> names = new HashSet<>();
    if (formula instanceof Name name) {
      names.add(name.name());
    }
    mapParts(
        formula,
        part -> {
          names.addAll(names(part));
          return part;
        });
    return names;
  }

  private static Expression mapParts(Expression formula, UnaryOperator<Expression> change) {
    if (formula instanceof Unary unary) {
      return new Unary(unary.function(), change.apply(unary.argument()));
    }
    if (formula instanceof Binary binary) {
      return new Binary(
          binary.operator(), change.apply(binary.left()), change.apply(binary.right()));
    }
    return formula instanceof Choice choice
        ? new Choice(
            choice.relation(),
            change.apply(choice.left()),
            change.apply(choice.right()),
            change.apply(choice.then()),
            change.apply(choice.otherwise()))
        : formula;
  }
}
