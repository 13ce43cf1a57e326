package org.harvestatlas.dynamics.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.harvestatlas.dynamics.attractors.Attractor;
import org.harvestatlas.dynamics.attractors.AttractorFinder;
import org.harvestatlas.dynamics.attractors.Neighbours;
import org.harvestatlas.dynamics.attractors.PhasePortrait;
import org.harvestatlas.dynamics.stability.Equilibrium;
import org.harvestatlas.dynamics.stability.Neighbourhood;
import org.harvestatlas.model.Model;
import org.harvestatlas.model.compilation.Kernel;
import org.harvestatlas.model.structure.Equations;
import org.harvestatlas.model.structure.Scales;

/** Takes many scans in step, so that the samples of each round fill whole batches. */
public final class ParameterScanner {
  private final ScanBudget unspent;
  private final AttractorFinder finder;
  private final ScanRange range;
  private final Model model;
  private final Scales scales;
  private final SampleRules rules;
  private final UnaffectedMotions unaffected;
  private final List<ParameterScan> owners = new ArrayList<>();
  private final List<SampleList.Request> requests = new ArrayList<>();

  public ParameterScanner(AttractorFinder finder, ScanRange range) {
    this.finder = finder;
    this.range = range;
    Equations equations = finder.batch().equations();
    model = equations.model();
    unspent = ScanBudget.of(equations, range instanceof ScanRange.Efforts);
    unaffected = new UnaffectedMotions(model, range.parameter());
    rules =
        new SampleRules(
            equations,
            finder.system().fixedPoints().coverage(),
            model.yield() != null && !finder.hasStart());
    scales =
        new Scales(
            equations, List.of(equations.parameters().get(range.parameter())), finder.parameters());
  }

  public Model model() {
    return model;
  }

  /** The attractor that a scan would follow at a point with this portrait. */
  public Optional<Attractor> followed(PhasePortrait portrait) {
    return Optional.ofNullable(new Sample(Double.NaN, portrait, rules).main());
  }

  /** The columns to fill before {@link #scan}. */
  public double[][] parameters() {
    return finder.parameters();
  }

  /** Takes a scan for each of the first lanes. */
  public List<ParameterScan> scan(int count) {
    List<ParameterScan> scans = begin(count);
    complete(scans);
    return scans;
  }

  /** Scans of the first lanes that have no samples yet. */
  public List<ParameterScan> begin(int count) {
    scales.run(count);
    List<ParameterScan> scans = new ArrayList<>();
    for (int lane = 0; lane < count; lane++) {
      double natural = scales.size(model.states().size(), lane);
      scans.add(
          new ParameterScan(model, finder.batch().point(lane), range, natural, unspent.copy()));
    }
    return scans;
  }

  /** Samples what the scans have been asked for, and whatever that leads to. */
  public void complete(List<ParameterScan> scans) {
    boolean more = true;
    while (more) {
      more = takeRound(scans);
    }
  }

  /** Samples what the scans want now, and says whether they wanted anything. */
  public boolean takeRound(List<ParameterScan> scans) {
    // A fault may have left requests behind.
    owners.clear();
    requests.clear();
    boolean any = false;
    for (ParameterScan scan : scans) {
      if (scan.isAtRest()) {
        continue;
      }
      List<SampleList.Request> round = scan.nextRound();
      for (int k = 0; k < round.size(); k++) {
        SampleList.Request request = round.get(k);
        place(scan, request.at(), owners.size());
        owners.add(scan);
        requests.add(request);
        any = true;
        if (owners.size() == Kernel.LANES) {
          flush();
        }
      }
    }
    flush();
    return any;
  }

  /** The rates around an equilibrium of one sample, with the states present free to move. */
  public Optional<Neighbourhood> around(
      ParameterScan scan, Sample sample, Equilibrium equilibrium) {
    place(scan, sample.at(), 0);
    finder.batch().load(1);
    return finder.system().fixedPoints().around(0, equilibrium, equilibrium.face());
  }

  /** All the parameters of one of a scan's samples. */
  public double[] point(ParameterScan scan, Sample sample) {
    double[] point = scan.point().clone();
    point[range.parameter()] = sample.at();
    return point;
  }

  private void place(ParameterScan scan, double value, int lane) {
    double[][] columns = finder.parameters();
    for (int p = 0; p < columns.length; p++) {
      columns[p][lane] = p == range.parameter() ? value : scan.point()[p];
    }
  }

  private void flush() {
    if (!owners.isEmpty()) {
      Neighbours[] neighbours = new Neighbours[owners.size()];
      for (int lane = 0; lane < owners.size(); lane++) {
        neighbours[lane] =
            requests.get(lane).neighbours(unaffected, owners.get(lane).needsMultipliers());
      }
      finder.run(owners.size(), lane -> neighbours[lane]);
      for (int lane = 0; lane < owners.size(); lane++) {
        handOver(lane);
      }
      owners.clear();
      requests.clear();
    }
  }

  private void handOver(int lane) {
    SampleList.Request request = requests.get(lane);
    ParameterScan owner = owners.get(lane);
    long solving = finder.system().fixedPoints().steps(lane);
    owner.guard(
        () ->
            owner.take(
                request, new Sample(request.at(), finder.portrait(lane).after(solving), rules)));
  }
}
