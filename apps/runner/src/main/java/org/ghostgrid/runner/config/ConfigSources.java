package org.ghostgrid.runner.config;

import java.nio.file.Path;
import java.util.List;
import org.ghostgrid.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * All that the user gave to define a run.
 *
 * @param overrides they replace the file's entries of the same key
 * @param peers a count of peers that replaces the layout
 * @param model an instance to run in place of the one that the entries name
 */
public record ConfigSources(
    @Nullable Path file,
    List<ConfigEntry> overrides,
    @Nullable ConfigEntry peers,
    ModelCatalog catalog,
    @Nullable Model model) {}
