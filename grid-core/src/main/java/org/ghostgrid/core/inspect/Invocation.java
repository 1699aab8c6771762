package org.ghostgrid.core.inspect;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Type;

/**
 * A call of a method, by an instruction or through a method reference.
 *
 * @param operands the receiver, if there is one, and then the arguments
 */
record Invocation(
    CodeSite site,
    boolean isStatic,
    String owner,
    String name,
    String descriptor,
    List<Refs> operands) {

  Refs receiver() {
    return isStatic ? Refs.NONE : operands.get(0);
  }

  List<Refs> arguments() {
    return operands.subList(isStatic ? 0 : 1, operands.size());
  }

  Refs argument(int index) {
    return index >= 0 && index < arguments().size() ? arguments().get(index) : Refs.NONE;
  }

  /** The internal name of a parameter's type. */
  String parameter(int index) {
    return Type.getArgumentTypes(descriptor)[index].getInternalName();
  }

  Type returned() {
    return Type.getReturnType(descriptor);
  }

  /** Such as {@code Map.of}. */
  String method() {
    return ModelClasses.simpleName(owner) + "." + name;
  }

  Invocation on(Refs receiver) {
    List<Refs> all = new ArrayList<>(operands);
    all.set(0, receiver);
    return new Invocation(site, false, owner, name, descriptor, all);
  }
}
