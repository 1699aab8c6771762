package org.ghostgrid.core.inspect;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.model.Model;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells from a model's code whether it matters where its agents are. */
public final class SpaceUse {
  /** The names and descriptors of the API's methods that read or change a place. */
  private static final Pattern OF_PLACES =
      Pattern.compile(
          "(d?[xyz]|world|move(By|To)|distance|distanceSquared|linkToNearest|near|nearest|square|here)\\(.*|spawn\\(.*D\\).*|values\\(.*Grouping;.*");

  private SpaceUse() {}

  /** True as well if the code could not be followed to its end. */
  public static boolean usesPlaces(Model model) {
    ModelFlow flow = ModelInspector.follow(model, false);
    return !flow.isWithinBounds()
        || flow.sites.isEmpty()
        || flow.sites.stream().anyMatch(site -> isOfPlaces(site.instruction, flow.classes));
  }

  private static boolean isOfPlaces(AbstractInsnNode instruction, ModelClasses classes) {
    if (instruction instanceof MethodInsnNode call) {
      return isOfPlaces(call.owner, call.name, call.desc, classes);
    }
    return instruction instanceof InvokeDynamicInsnNode dynamic
        && Stream.of(dynamic.bsmArgs)
            .anyMatch(
                argument ->
                    argument instanceof Handle method
                        && isOfPlaces(
                            method.getOwner(), method.getName(), method.getDesc(), classes));
  }

  /** A library that is handed something of the API may do anything with it. */
  private static boolean isOfPlaces(
      String owner, String name, String descriptor, ModelClasses classes) {
    return owner.startsWith(ModelClasses.API)
        ? OF_PLACES.matcher(name + descriptor).matches()
        : descriptor.contains(ModelClasses.API) && classes.get(owner) == null;
  }
}
