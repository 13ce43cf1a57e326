package org.harvestatlas.fishery;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.harvestatlas.model.Model;

/**
 * What precautionary fishing must leave.
 *
 * @param shares of each species' unfished size, in the model's order
 * @param margin the share of the tipping effort that is left unused
 */
public record Floors(List<Double> shares, double margin) {
  /** A fifth of the unfished stock is a common limit reference point. */
  public static final double USUAL = 0.2;

  public static final double USUAL_MARGIN = 0.1;

  public static Floors usual(Model model) {
    return new Floors(Collections.nCopies(model.species().size(), USUAL), USUAL_MARGIN);
  }

  /**
   * The floors of one ecosystem. A species that is absent unfished has none.
   *
   * @param species the position of each among the measures
   */
  public StockFloors below(double[] unfished, int[] species) {
    List<StockFloors.Floor> floors = new ArrayList<>(species.length);
    for (int s = 0; s < species.length; s++) {
      double least = shares.get(s) * unfished[species[s]];
      if (least > 0) {
        floors.add(new StockFloors.Floor(species[s], least));
      }
    }
    return new StockFloors(floors);
  }
}
