package org.ghostgrid.core.codec;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Reads a record's constructor. A packed record is made anew each time that it is read, which must
 * not show, so one whose constructor may alter its arguments is kept by reference.
 */
final class ConstructorCheck extends MethodVisitor {
  /** By field, the variable that holds its argument. */
  private final Map<String, Integer> variables = new HashMap<>();

  private int firstLocal = 1;

  /** How much of {@code this.field = argument} was just read: none, this, or both operands. */
  private int operands;

  private int loaded;
  private boolean alters;

  private ConstructorCheck(Class<?> record) {
    super(Opcodes.ASM9);
    for (RecordComponent component : record.getRecordComponents()) {
      variables.put(component.getName(), firstLocal);
      firstLocal += Type.getType(component.getType()).getSize();
    }
  }

  /** False as well if the class file cannot be read. */
  static boolean keepsArguments(Class<?> record) {
    ConstructorCheck check = new ConstructorCheck(record);
    String canonical = descriptorOf(record);
    try (InputStream in =
        record.getResourceAsStream("/" + Type.getInternalName(record) + ".class")) {
      if (in == null) {
        return false;
      }
      new ClassReader(in)
          .accept(
              new ClassVisitor(Opcodes.ASM9) {
                @Override
                public @Nullable MethodVisitor visitMethod(
                    int access, String name, String descriptor, String signature, String[] thrown) {
                  return name.equals("<init>") && descriptor.equals(canonical) ? check : null;
                }
              },
              ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      return !check.alters;
    } catch (IOException | IllegalArgumentException unreadable) {
      return false;
    }
  }

  /** That of the canonical constructor. */
  static String descriptorOf(Class<?> record) {
    return Type.getMethodDescriptor(
        Type.VOID_TYPE,
        Arrays.stream(record.getRecordComponents())
            .map(component -> Type.getType(component.getType()))
            .toArray(Type[]::new));
  }

  @Override
  public void visitVarInsn(int opcode, int variable) {
    boolean stores = opcode >= Opcodes.ISTORE;
    alters |= stores && variable < firstLocal;
    operands = stores ? 0 : variable == 0 ? 1 : operands == 1 ? 2 : 0;
    loaded = variable;
  }

  @Override
  public void visitIincInsn(int variable, int increment) {
    alters |= variable < firstLocal;
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    alters |=
        opcode == Opcodes.PUTFIELD && (operands != 2 || variables.getOrDefault(name, 0) != loaded);
    operands = 0;
  }

  @Override
  public void visitInsn(int opcode) {
    operands = 0;
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    operands = 0;
  }

  @Override
  public void visitJumpInsn(int opcode, Label label) {
    operands = 0;
  }

  @Override
  public void visitLabel(Label label) {
    operands = 0;
  }
}
