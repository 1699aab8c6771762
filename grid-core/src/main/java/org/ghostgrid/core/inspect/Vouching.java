package org.ghostgrid.core.inspect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ghostgrid.model.Reproducible;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds what a modeller has vouched for with {@link Reproducible}. */
final class Vouching {
  private static final String ANNOTATION = Type.getDescriptor(Reproducible.class);

  /** A bound for classes that claim to enclose each other. */
  private static final int MAX_NESTING = 20;

  private final ModelClasses classes;
  private final boolean isHeeded;
  private final Map<MethodCode, Boolean> methods = new HashMap<>();
  private final Map<MethodCode, Boolean> assigners = new HashMap<>();

  Vouching(ModelClasses classes, boolean isHeeded) {
    this.classes = classes;
    this.isHeeded = isHeeded;
  }

  boolean covers(FieldNode field) {
    return isAmong(field.visibleAnnotations);
  }

  boolean covers(FieldInsnNode access) {
    ModelClasses.Declared declared = classes.field(access.owner, access.name);
    return declared != null && covers(declared.field());
  }

  /** Whether the method is vouched for, or is written inside one that is. */
  boolean covers(MethodCode code) {
    return methods.computeIfAbsent(code, unused -> covers(code, MAX_NESTING));
  }

  /** Whether the instruction is in a statement that assigns a field that is vouched for. */
  boolean covers(MethodCode code, AbstractInsnNode instruction) {
    if (!assigners.computeIfAbsent(code, this::touchesVouchedField)) {
      return false;
    }
    FieldInsnNode store = code.assignmentOf(instruction);
    return store != null && covers(store);
  }

  private boolean touchesVouchedField(MethodCode code) {
    for (AbstractInsnNode instruction : code.method.instructions) {
      if (instruction instanceof FieldInsnNode access && covers(access)) {
        return true;
      }
    }
    return false;
  }

  private boolean covers(MethodCode code, int nesting) {
    ClassNode type = code.type;
    if (isAmong(code.method.visibleAnnotations) || nesting == 0) {
      return nesting > 0;
    }
    // Eclipse's compiler fills the table of a switch on an enum when it is first needed.
    if (code.method.name.startsWith("$SWITCH_TABLE$")) {
      return true;
    }
    if (code.method.name.startsWith("lambda$")) {
      for (MethodNode method : type.methods) {
        for (AbstractInsnNode instruction : method.instructions) {
          if (instruction instanceof InvokeDynamicInsnNode made
              && FunctionCalls.isLambda(made)
              && ((Handle) made.bsmArgs[1]).getName().equals(code.method.name)) {
            MethodCode outer = classes.codeOf(type, method);
            return covers(outer, made) || covers(outer, nesting - 1);
          }
        }
      }
    }
    MethodCode outer =
        type.outerMethod == null
            ? null
            : classes.method(type.outerClass, type.outerMethod, type.outerMethodDesc);
    return outer != null && covers(outer, nesting - 1);
  }

  private boolean isAmong(@Nullable List<AnnotationNode> annotations) {
    return isHeeded
        && annotations != null
        && annotations.stream().anyMatch(annotation -> annotation.desc.equals(ANNOTATION));
  }
}
