package org.harvestatlas.model.compilation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.harvestatlas.model.algebra.Elementary;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the bytecode of one part of a kernel's {@link StraightCode}. */
final class LaneWriter {
  private static final String SELF = Type.getInternalName(LaneCode.class) + "$Straight";
  private static final int COLUMNS = 1;
  private static final int LANE = 2;
  private static final int CARRIED = 3;

  private final MethodVisitor code;
  private final Map<Integer, Double> constants;
  private final Set<Integer> carried;

  /** The local variable that holds each column's current value. */
  private final Map<Integer, Integer> locals = new HashMap<>();

  private LaneWriter(MethodVisitor code, Map<Integer, Double> constants, Set<Integer> carried) {
    this.code = code;
    this.constants = constants;
    this.carried = carried;
  }

  /**
   * The code of some instructions.
   *
   * @param results the columns that are read after the kernel has run
   * @param needed the columns whose values later parts read
   * @param carried those that earlier parts have handed on; this part's are added
   */
  static LaneCode generate(
      List<Instruction> instructions,
      Map<Integer, Double> constants,
      Set<Integer> results,
      Set<Integer> needed,
      Set<Integer> carried) {
    ClassWriter type = GeneratedClass.begin(SELF, LaneCode.class, ClassWriter.COMPUTE_MAXS);
    MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([[DI[D)V", null, null);
    LaneWriter writer = new LaneWriter(code, constants, carried);
    Map<Integer, Instruction> lastWriter = new HashMap<>();
    instructions.forEach(instruction -> lastWriter.put(instruction.target, instruction));
    for (Instruction instruction : instructions) {
      int target = instruction.target;
      boolean result = results.contains(target);
      writer.write(instruction);
      if (lastWriter.get(target) == instruction && (result || needed.contains(target))) {
        writer.store(target, result);
      }
    }
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    return GeneratedClass.instantiate(type, LaneCode.class);
  }

  private void write(Instruction instruction) {
    Arrays.stream(instruction.sources).forEach(this::push);
    switch (instruction.op) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      case ABS -> call(Math.class, "abs", 1);
      case SQRT -> call(Math.class, "sqrt", 1);
      case FMA -> call(Math.class, "fma", 3);
      case BELOW -> call(LaneCode.class, "below", 4);
      case TWO_POWER -> call(Elementary.class, "twoPower", 1);
      case EXPONENT_BITS -> call(Elementary.class, "exponentBits", 1);
      case ROUGH_ROOT -> call(Elementary.class, "roughRoot", 1);
      default -> throw new IllegalStateException(instruction.op + " was not spelt out");
    }
    keep(instruction.target);
  }

  private void store(int column, boolean result) {
    if (!result) {
      carried.add(column);
    }
    pushPlace(column);
    push(column);
    code.visitInsn(Opcodes.DASTORE);
  }

  private void call(Class<?> owner, String name, int arguments) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(owner),
        name,
        "(" + "D".repeat(arguments) + ")D",
        owner.isInterface());
  }

  private void push(int column) {
    Double constant = constants.get(column);
    if (constant != null) {
      code.visitLdcInsn(constant);
      return;
    }
    if (!locals.containsKey(column)) {
      pushPlace(column);
      code.visitInsn(Opcodes.DALOAD);
      keep(column);
    }
    code.visitVarInsn(Opcodes.DLOAD, requireNonNull(locals.get(column)));
  }

  private void keep(int column) {
    int next = CARRIED + 1 + 2 * locals.size();
    code.visitVarInsn(Opcodes.DSTORE, locals.computeIfAbsent(column, key -> next));
  }

  private void pushPlace(int column) {
    if (carried.contains(column)) {
      code.visitVarInsn(Opcodes.ALOAD, CARRIED);
      code.visitLdcInsn(column);
      return;
    }
    code.visitVarInsn(Opcodes.ALOAD, COLUMNS);
    code.visitLdcInsn(column);
    code.visitInsn(Opcodes.AALOAD);
    code.visitVarInsn(Opcodes.ILOAD, LANE);
  }
}
