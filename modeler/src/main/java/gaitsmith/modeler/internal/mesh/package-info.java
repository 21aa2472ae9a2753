/** Triangle meshes, and the reading of them from STL and OBJ. */
@NullMarked
package gaitsmith.modeler.internal.mesh;

import org.jspecify.annotations.NullMarked;
