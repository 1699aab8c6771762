package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.plan.BadParameters;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.Plan.Observation;
import org.ghostgrid.core.plan.Plan.Parameter;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.runner.config.ModelCatalog;
import org.ghostgrid.runner.config.ModelCatalog.NamedModel;
import org.ghostgrid.runner.config.PlanReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "models",
    description = "Lists the models, with their species, layers and parameters.")
final class ModelsCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin ClasspathOption classpath;

  @Parameters(paramLabel = "MODEL", description = "Shows only these, by name or class name.")
  List<String> names = new ArrayList<>();

  @Override
  public void run() {
    ModelCatalog catalog = classpath.catalog();
    List<NamedModel> models;
    try {
      models = names.isEmpty() ? catalog.registered() : names.stream().map(catalog::find).toList();
    } catch (BadInput e) {
      throw RunFailure.input(e.getMessage(), e);
    }
    PrintWriter out = spec.commandLine().getOut();
    for (NamedModel model : models) {
      String description = model.instance().description();
      out.println(model.name() + (description.isEmpty() ? "" : ": " + description));
      try {
        describe(Plan.of(model.instance(), PlanReader.ANY_WORLD, Map.of()), out);
      } catch (BadParameters e) {
        out.println("  can be described only with a config: " + e.getMessage());
      }
      out.println();
    }
  }

  private static void describe(Plan plan, PrintWriter out) {
    plan.species().forEach(one -> out.println("  species " + one.name() + one.codec().schema()));
    plan.layers()
        .forEach(
            one ->
                out.println(
                    "  layer "
                        + one.name()
                        + " of "
                        + (one.isWhole() ? "whole" : "real")
                        + " numbers"));
    plan.networks()
        .forEach(
            one ->
                out.println(
                    "  network "
                        + one.name()
                        + " from "
                        + one.from().name()
                        + " to "
                        + one.to().name()));
    if (!plan.observations().isEmpty()) {
      out.println(
          "  observes "
              + String.join(", ", plan.observations().stream().map(Observation::name).toList()));
    }
    AlignedTable table = new AlignedTable();
    for (Parameter parameter : plan.parameters()) {
      table.add(
          "param." + parameter.name() + " = " + Numbers.print(parameter.byDefault()),
          parameter.meaning() + (parameter.whole() ? " (a whole number)" : ""));
    }
    table.print(out, "  ");
  }
}
