/** The paper's 50-step experiment, on its surrogate and on a rigid body. */
@NullMarked
package gaitsmith.workbench.paper;

import org.jspecify.annotations.NullMarked;
