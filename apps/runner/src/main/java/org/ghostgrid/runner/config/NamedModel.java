package org.ghostgrid.runner.config;

import org.ghostgrid.model.Model;

/** A model, and the value of the {@code model} key that finds it again. */
public record NamedModel(String name, Model instance) {}
