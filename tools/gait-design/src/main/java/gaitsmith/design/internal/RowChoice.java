package gaitsmith.design.internal;

import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.codegen.Edit;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.FloorSource;
import gaitsmith.runtime.control.LinearLaw;
import gaitsmith.runtime.model.WalkerLayout;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Which rows can hold a gait on a floor. Where the foot creeps, one input must regulate its slip,
 * and a coordinate that this leaves free needs feedback. Where the foot sticks, no torque moves it,
 * so that input goes to one more output or, on a flat foot, to the phase's rate.
 */
public final class RowChoice {
  private final Biped biped;
  private final WalkerLayout layout;
  private final double[] pose;
  private final DMatrixRMaj gradients;
  private final int wantedOutputs;

  /** The coordinates that the wanted outputs, the contact and the phase leave free. */
  private final int wantedFree;

  /** Examines the rows with the robot in a crouch. */
  public RowChoice(Biped biped) {
    this.biped = biped;
    layout = biped.layout;
    pose = new Sketch(biped).crouch();
    gradients = biped.rowJacobian(pose, biped.newRowJacobian());
    int shapeable = biped.size - layout.contactRows() - 1;
    wantedOutputs = Math.min(shapeable, biped.inputs - (biped.creeps() ? 1 : 0));
    wantedFree = shapeable - wantedOutputs;
  }

  /** Why the model's rows will not do, if they will not. */
  public Optional<String> misfit() {
    if (biped.creeps() && !regulatesFoot()) {
      return Optional.of(
          "on a floor that never sticks, the slip constraint must be on the stance foot's velocity");
    }
    if (!biped.creeps() && regulatesFoot()) {
      return Optional.of("a foot that sticks has no slip to regulate");
    }
    int outputs = layout.outputs().size();
    if (outputs > wantedOutputs || outputs + (layout.hasSlipRow() ? 1 : 0) != biped.inputs) {
      return Optional.of(
          "this robot needs " + wantedOutputs + " outputs on this floor, not " + outputs);
    }
    CurveRoles roles = new CurveRoles(biped, pose);
    if (layout.hasSlipRow() && !roles.shapesSlipLaw(pose)) {
      return Optional.of("the slip law has no curve() to design");
    }
    if (biped.creeps() && wantedFree > 0 && roles.gains.length == 0) {
      return Optional.of("no curve() feeds back the coordinate that the outputs leave free");
    }
    return Optional.empty();
  }

  private boolean regulatesFoot() {
    return layout.hasSlipRow()
        && IntStream.range(0, biped.size)
            .allMatch(
                i ->
                    Math.abs(gradients.get(layout.slipRow(), i) - gradients.get(TANGENT, i))
                        < 1e-12);
  }

  /**
   * The edits that give a description the rows that this floor needs. They keep as many outputs as
   * they can, and drop the gait.
   */
  public List<Edit> edits(RobotDescription description, Consumer<String> changes) {
    misfit().ifPresent(reason -> changes.accept("changing the rows, since " + reason));
    List<Edit> edits = new ArrayList<>(List.of(Edit.remove("gait")));
    List<Integer> rows = new ArrayList<>(Arrays.stream(Chart.rows(layout)).boxed().toList());
    for (int count = layout.outputs().size(); count > wantedOutputs; count--) {
      Integer row = holdingTheBase(rows);
      rows.remove(row);
      String name = layout.outputs().get(row - layout.firstOutputRow());
      edits.add(new Edit(List.of("outputs", name), Optional.empty()));
      changes.accept("  removed the output " + name);
    }
    Deque<String> free = new ArrayDeque<>();
    Arrays.stream(RowSpaces.completion(select(rows)))
        .forEach(i -> free.add(biped.model.coordinates().get(i)));
    for (int count = layout.outputs().size(); count < wantedOutputs; count++) {
      String coordinate = free.remove();
      String name = unused(coordinate);
      edits.add(new Edit(List.of("outputs", name), Optional.of(Names.inFormula(coordinate))));
      changes.accept("  added the output " + name + ": " + coordinate);
    }
    Map<String, String> slip = slip(free, description.value("phase").orElse("base_x"));
    if (!slip.isEmpty()) {
      changes.accept("  set slip to " + slip.toString().replace("=", ": "));
      edits.add(Edit.set("slip", slip));
    } else if (layout.hasSlipRow()) {
      changes.accept("  removed the slip constraint");
      edits.add(Edit.remove("slip"));
    }
    edits.addAll(controlEdits(description.setup().control(), !slip.isEmpty()));
    return edits;
  }

  /** What must change under 'control' for the description to be valid with its new rows. */
  private List<Edit> controlEdits(ControlSettings described, boolean hasSlipRow) {
    List<Edit> edits = new ArrayList<>();
    ControlLaw law = lawFor(hasSlipRow);
    if (law != described.law()) {
      edits.add(Edit.set("control.law", Names.of(law)));
    }
    if (described.outputLaw() instanceof LinearLaw linear
        && wantedOutputs != layout.outputs().size()) {
      // A gain matrix has a row for each of the old outputs.
      if (linear.kp().length > 1) {
        edits.add(Edit.remove("control.kp"));
      }
      if (linear.kd().length > 1) {
        edits.add(Edit.remove("control.kd"));
      }
    }
    return edits;
  }

  /** The control settings, changed to suit the floor and the layout that {@link #edits} led to. */
  public ControlSettings control(WalkerLayout rewritten) {
    ControlSettings control = biped.setup.control().withLaw(lawFor(rewritten));
    return biped.creeps()
        ? control
        : control.withSlipScaling(false).withFloorSource(FloorSource.TOLD);
  }

  /** The law that enforces every row. */
  static ControlLaw lawFor(WalkerLayout layout) {
    return lawFor(layout.hasSlipRow());
  }

  private static ControlLaw lawFor(boolean hasSlipRow) {
    return hasSlipRow ? ControlLaw.COMBINED : ControlLaw.CLASSICAL;
  }

  /** The keys of 'slip'. Without a 'velocity', it is the stance foot's. */
  private Map<String, String> slip(Collection<String> free, String phase) {
    Map<String, String> keys = new LinkedHashMap<>();
    if (biped.creeps()) {
      StringBuilder law = new StringBuilder("curve(" + unused("slip") + ")");
      for (String name : free) {
        law.append(
            " + curve(%s) * (%s - curve(%s))"
                .formatted(
                    Names.inFormula(unused(name + "_gain")),
                    Names.inFormula(name),
                    Names.inFormula(unused(name + "_orbit"))));
      }
      keys.put("law", law.toString());
    } else if (wantedOutputs < biped.inputs) {
      keys.put("velocity", "rate(" + phase + ")");
      keys.put("law", "curve(" + unused("pace") + ")");
    }
    return keys;
  }

  /** The output without which the base is freest to pitch. */
  private Integer holdingTheBase(List<Integer> rows) {
    int pitch = Math.max(0, biped.basePitch);
    return rows.stream()
        .filter(row -> row >= layout.firstOutputRow() && row < layout.rows())
        .max(
            Comparator.comparingDouble(
                row ->
                    RowSpaces.freedom(
                            select(rows.stream().filter(other -> !other.equals(row)).toList()))
                        .get(pitch, pitch)))
        .orElseThrow();
  }

  private DMatrixRMaj select(List<Integer> rows) {
    return RowSpaces.rows(gradients, rows.stream().mapToInt(Integer::intValue).toArray());
  }

  private String unused(String name) {
    return layout.outputs().contains(name) ? unused(name + "_") : name;
  }
}
