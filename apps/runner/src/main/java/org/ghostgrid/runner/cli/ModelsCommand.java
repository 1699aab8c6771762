package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.BadParameters;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.Plan.Observation;
import org.ghostgrid.core.plan.Plan.Parameter;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.runner.config.ConfigInputs;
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

  @Parameters(
      paramLabel = "MODEL",
      description = "Shows only these, by name, class name or .java file.")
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
        e.declared()
            .filter(plan -> !e.absentFiles().isEmpty())
            .ifPresentOrElse(
                plan -> describe(plan, out),
                () -> out.println("  can be described only with a config: " + e.getMessage()));
      }
      out.println();
    }
  }

  private static String describeCells(LayerPlan<?> layer) {
    return layer.isNumeric()
        ? " of " + (layer.isWhole() ? "whole" : "real") + " numbers"
        : layer.codec().schema();
  }

  private static void describe(Plan plan, PrintWriter out) {
    plan.species().forEach(one -> out.println("  species " + one.name() + one.codec().schema()));
    plan.layers().forEach(one -> out.println("  layer " + one.name() + describeCells(one)));
    plan.networks().forEach(one -> out.println("  network " + one.name() + " " + one.ends()));
    plan.files().forEach(key -> out.println("  reads " + key));
    plan.events().forEach(one -> out.println("  logs " + one.name() + one.codec().schema()));
    plan.histograms().forEach(one -> out.println("  histogram " + one.name()));
    if (!plan.observations().isEmpty()) {
      out.println(
          "  observes "
              + String.join(", ", plan.observations().stream().map(Observation::name).toList()));
    }
    AlignedTable table = new AlignedTable();
    for (Parameter parameter : plan.parameters()) {
      table.add(
          "param." + parameter.name() + " = " + ConfigInputs.print(parameter.byDefault()),
          parameter.meaning() + kindOf(parameter.byDefault()));
    }
    table.print(out, "  ");
  }

  private static String kindOf(Object value) {
    if (value instanceof Enum<?> constant) {
      return Stream.of(constant.getDeclaringClass().getEnumConstants())
          .map(Enum::name)
          .collect(Collectors.joining(", ", " (one of ", ")"));
    }
    return value instanceof Integer ? " (a whole number)" : "";
  }
}
