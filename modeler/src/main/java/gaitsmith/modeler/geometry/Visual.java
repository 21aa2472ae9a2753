package gaitsmith.modeler.geometry;

import java.util.function.Supplier;

/**
 * Something to draw for a link. Nothing is opened or checked until it is asked for, so the dynamics
 * never depends on it.
 *
 * @param mesh gives it in the link's frame, or throws an {@link gaitsmith.modeler.InputException}
 * @param standIn whether its file has it for collisions alone
 */
public record Visual(Supplier<Mesh> mesh, boolean standIn) {}
