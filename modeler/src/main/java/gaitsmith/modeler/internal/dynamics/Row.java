package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;

/** A quantity whose motion is affine in the acceleration a: d/dt rate = jacobian · a + bias. */
public record Row(Expr value, Expr rate, Expr[] jacobian, Expr bias) {}
